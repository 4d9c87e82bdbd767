package io.mailyard.settings;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads environment variables. Every fault is a {@link BadSetting} that names the variable; a blank one is unset.
 *
 * <p>Related settings are a class whose public constructor takes this. Name each such class in
 * {@code META-INF/mailyard-settings}, so that it is checked before the service starts.
 */
@Singleton
public record Settings(Map<String, String> variables) {
    private static final Pattern QUANTITY = Pattern.compile("(\\d{1,12})\\s*([a-z]*)");

    @Inject
    public Settings() {
        this(System.getenv());
    }

    public Optional<String> optional(String name) {
        return Optional.ofNullable(variables.get(name)).map(String::strip).filter(value -> !value.isEmpty());
    }

    public String required(String name) {
        return optional(name).orElseThrow(() -> new BadSetting(name, "it must be set."));
    }

    /** A required value that no message repeats. */
    public String secret(String name, int minLength) {
        String secret = required(name);
        if (secret.length() < minLength) {
            throw new BadSetting(name, "it needs at least " + minLength + " characters.");
        }
        return secret;
    }

    public String text(String name, String fallback) {
        return optional(name).orElse(fallback);
    }

    /** The parser throws {@link IllegalArgumentException} with a sentence that says what is expected. */
    public <T> T parsed(String name, String fallback, Function<String, T> parser) {
        return parse(name, text(name, fallback), parser);
    }

    /** Comma-separated; {@code none} is the empty list. */
    public <T> List<T> list(String name, String fallback, Function<String, T> parser) {
        return Arrays.stream(text(name, fallback).split(",", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty() && !item.equalsIgnoreCase("none"))
                .map(item -> parse(name, item, parser))
                .toList();
    }

    /** A whole number above zero. */
    public int count(String name, String fallback) {
        return parsed(name, fallback, text -> (int) number(text, 1, Integer.MAX_VALUE));
    }

    public int port(String name, String fallback) {
        return parsed(name, fallback, text -> (int) number(text, 0, 65_535));
    }

    /** Empty where no port is given. */
    public Optional<Integer> optionalPort(String name) {
        return optional(name).map(given -> port(name, given));
    }

    public boolean flag(String name, String fallback) {
        return parsed(name, fallback, text -> switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "1", "yes", "on" -> true;
            case "false", "0", "no", "off" -> false;
            default -> throw new IllegalArgumentException("Give true or false.");
        });
    }

    public Duration duration(String name, String fallback) {
        return parsed(name, fallback, Settings::toDuration);
    }

    public long bytes(String name, String fallback) {
        return parsed(name, fallback, Settings::toBytes);
    }

    public static long number(String text, long min, long max) {
        if (!text.matches("\\d{1,18}") || Long.parseLong(text) < min || Long.parseLong(text) > max) {
            throw new IllegalArgumentException("Give a whole number from " + min + " to " + max + ".");
        }
        return Long.parseLong(text);
    }

    public static Duration toDuration(String text) {
        Map<String, Long> millis =
                Map.of("ms", 1L, "", 1_000L, "s", 1_000L, "m", 60_000L, "h", 3_600_000L, "d", 86_400_000L);
        long max = Duration.ofDays(36_500).toMillis();
        return Duration.ofMillis(
                quantity(text, millis, max, "Give a duration above zero, such as 25s, 5m, 72h or 7d."));
    }

    public static long toBytes(String text) {
        Map<String, Long> units = Map.of("", 1L, "b", 1L, "kib", 1L << 10, "mib", 1L << 20, "gib", 1L << 30);
        return quantity(text, units, 1L << 60, "Give a size above zero, such as 1048576, 256KiB, 25MiB or 5GiB.");
    }

    private static long quantity(String text, Map<String, Long> units, long max, String expected) {
        Matcher matcher = QUANTITY.matcher(text.toLowerCase(Locale.ROOT));
        Long unit = matcher.matches() ? units.get(matcher.group(2)) : null;
        if (unit == null || Long.parseLong(matcher.group(1)) == 0 || Long.parseLong(matcher.group(1)) > max / unit) {
            throw new IllegalArgumentException(expected);
        }
        return Long.parseLong(matcher.group(1)) * unit;
    }

    private static <T> T parse(String name, String text, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw new BadSetting(name, "\"" + text + "\" will not do. " + e.getMessage());
        }
    }

    /** The environment holds secrets. */
    @Override
    public String toString() {
        return "Settings";
    }

    /** Empty for {@code unlimited}. Zero is a limit too. */
    public OptionalLong limit(String name, String fallback, ToLongFunction<String> parser) {
        return parsed(name, fallback, text -> switch (text.toLowerCase(Locale.ROOT)) {
            case "unlimited", "none" -> OptionalLong.empty();
            case "0" -> OptionalLong.of(0);
            default -> OptionalLong.of(parser.applyAsLong(text));
        });
    }

    public static URI toHttpUrl(String text) {
        if (!text.matches("(?i)https?://[^/?#\\s]+\\S*") || URI.create(text).getHost() == null) {
            throw new IllegalArgumentException("Give an http:// or https:// URL.");
        }
        return URI.create(text);
    }

    /** As a browser writes it in the Origin header. */
    public static String toOrigin(String text) {
        URI url = toHttpUrl(text.toLowerCase(Locale.ROOT));
        if (!url.getRawPath().matches("/?")) {
            throw new IllegalArgumentException(
                    "Give a scheme and a host with no path, such as https://mail.example.com.");
        }
        boolean usualPort =
                url.getPort() == -1 || url.getPort() == (url.getScheme().equals("https") ? 443 : 80);
        return url.getScheme() + "://" + url.getHost() + (usualPort ? "" : ":" + url.getPort());
    }

    public static String toOriginOrStar(String text) {
        return text.equals("*") ? text : toOrigin(text);
    }
}
