package io.mailyard.gateway.input;

import io.mailyard.address.TypedText;
import io.mailyard.model.Inputs;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Idempotency;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mailbox.Filter;
import io.mailyard.proto.mailbox.LabelChange;
import io.mailyard.proto.mailbox.MailboxRef;
import io.mailyard.proto.mailbox.Source;
import io.vertx.core.http.HttpServerRequest;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the text of query parameters, path segments and fields. A blank one is absent. */
public final class Params {
    public static final int DEFAULT_PAGE = 20;
    public static final int MAX_PAGE = 50;

    private static final Pattern DIGITS = Pattern.compile("\\d{1,30}");
    // With an exponent, since that is how a very small or large JSON number arrives as text.
    private static final Pattern SECONDS =
            Pattern.compile("((?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:e[+-]?\\d+)?) ?(ms|s|m|)", Pattern.CASE_INSENSITIVE);
    private static final Pattern ADDRESS_WITH_SPACES = Pattern.compile("[^<@]+@\\S*");

    private Params() {}

    public static int pageSize(@Nullable String limit) {
        return limit(limit, DEFAULT_PAGE, MAX_PAGE);
    }

    public static String query(@Nullable String q) {
        if (text(q).isEmpty()) {
            throw Refusal.invalid("The parameter q is required.");
        }
        return text(q);
    }

    public static String text(@Nullable String value) {
        return value == null ? "" : TypedText.strip(value);
    }

    public static int number(String name, @Nullable String value, int fallback, int min, int max) {
        int number = atLeast(name, value, fallback, min);
        if (number > max) {
            throw Refusal.invalid(name + " can be at most " + max + ".");
        }
        return number;
    }

    /** A page size above the maximum is lowered: the client pages on and misses nothing. */
    public static int limit(@Nullable String value, int fallback, int max) {
        return Math.min(atLeast("limit", value, fallback, 1), max);
    }

    public static int offset(@Nullable String value) {
        return atLeast("offset", value, 0, 0);
    }

    public static int atLeast(String name, @Nullable String value, int fallback, int min) {
        String text = text(value);
        if (text.isEmpty()) {
            return fallback;
        }
        int number = DIGITS.matcher(text).matches()
                ? new BigInteger(text)
                        .min(BigInteger.valueOf(Integer.MAX_VALUE))
                        .intValue()
                : -1;
        if (number < min) {
            throw Refusal.invalid(name + " must be a whole number, " + min + " or more.");
        }
        return number;
    }

    /** A number of seconds, or a number with a unit. It is rounded up to a millisecond, so only 0 gives zero. */
    public static Optional<Duration> seconds(String name, @Nullable String value) {
        String text = text(value);
        if (text.isEmpty()) {
            return Optional.empty();
        }
        Matcher typed = SECONDS.matcher(text);
        if (!typed.matches()) {
            throw Refusal.invalid(name + " must be a number of seconds, 0 or more, such as 5 or 0.5.");
        }
        int millisPerUnit =
                switch (typed.group(2).toLowerCase(Locale.ROOT)) {
                    case "ms" -> 1;
                    case "m" -> 60_000;
                    default -> 1_000;
                };
        return Optional.of(Duration.ofMillis((long) Math.ceil(Double.parseDouble(typed.group(1)) * millisPerUnit)));
    }

    public static Source inbox(@Nullable String address) {
        return Source.newBuilder().setAddress(withPlusRestored(address)).build();
    }

    /** In a query, a plus that was not encoded arrives as a space, and no address has one. */
    public static String withPlusRestored(@Nullable String value) {
        String text = text(value);
        return ADDRESS_WITH_SPACES.matcher(text).matches() ? text.replace(' ', '+') : text;
    }

    public static <T> T required(String name, @Nullable T value) {
        if (value == null) {
            throw Refusal.invalid("The field " + name + " is required.");
        }
        return value;
    }

    /** Empty for a list that is absent. */
    public static List<String> texts(String name, @Nullable List<@Nullable String> values) {
        return values == null
                ? List.of()
                : values.stream()
                        .map(value -> text(required(name + "[]", value)))
                        .toList();
    }

    /** Of a batch call. */
    public static List<String> batch(String name, List<String> ids, int most) {
        if (ids.isEmpty() || ids.size() > most || Set.copyOf(ids).size() < ids.size()) {
            throw Refusal.invalid(name + " holds 1 to " + most + " ids, each once.");
        }
        return ids;
    }

    /** Refuses a field that asks for what Mailyard will not do. */
    public static void refuse(String name, @Nullable Boolean asked, String why) {
        if (Boolean.TRUE.equals(asked)) {
            throw Refusal.about(name, Reason.REASON_INVALID_REQUEST, "Mailyard " + why + ". Leave " + name + " out.");
        }
    }

    public static LabelChange labelChange(
            @Nullable List<@Nullable String> add, @Nullable List<@Nullable String> remove) {
        return LabelChange.newBuilder()
                .addAllAdd(texts("add_labels", add))
                .addAllRemove(texts("remove_labels", remove))
                .build();
    }

    /** Of a parameter that may be repeated. */
    public static Filter labelled(List<String> labels) {
        return Filter.newBuilder()
                .addAllLabels(
                        labels.stream().filter(label -> !text(label).isEmpty()).toList())
                .build();
    }

    public static Filter filter(List<String> labels, @Nullable String smtpUser) {
        return labelled(labels).toBuilder().setSmtpUser(text(smtpUser)).build();
    }

    /** For a route that cannot be narrowed so. To pass the parameter over would mix parallel test suites. */
    public static void refuseSmtpUser(HttpServerRequest request) {
        if (!text(request.getParam("smtp_user")).isEmpty()) {
            throw Refusal.invalid("This route does not take smtp_user. Waits, lists and searches do.");
        }
    }

    public static boolean flag(String name, @Nullable String value) {
        return switch (text(value).toLowerCase(Locale.ROOT)) {
            case "true", "1" -> true;
            case "false", "0", "" -> false;
            default -> throw Refusal.invalid(name + " must be true or false.");
        };
    }

    public static MailboxRef mailbox(@Nullable String name) {
        return MailboxRef.newBuilder().setName(withPlusRestored(name)).build();
    }

    public static Idempotency idempotency(HttpServerRequest request) {
        String key = Inputs.label("Idempotency-Key", text(request.getHeader("Idempotency-Key")));
        return Idempotency.newBuilder()
                .setKey(key)
                .setRoute(request.path().replaceAll("/$", ""))
                .build();
    }
}
