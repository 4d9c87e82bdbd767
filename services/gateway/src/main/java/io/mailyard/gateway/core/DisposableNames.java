package io.mailyard.gateway.core;

import io.mailyard.gateway.input.Params;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Reason;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rules for a name that is chosen for a disposable address. */
public final class DisposableNames {
    public static final int MIN_LENGTH = 2;
    public static final int MAX_LENGTH = 20;
    public static final Pattern SHAPE = Pattern.compile("^[a-z0-9][a-z0-9._-]*[a-z0-9]$");
    public static final List<String> RESERVED = List.of(
            "admin",
            "postmaster",
            "abuse",
            "support",
            "noreply",
            "root",
            "webmaster",
            "hostmaster",
            "mail",
            "ftp",
            "www");

    private DisposableNames() {}

    /** The name in lower case, or empty when none was chosen. */
    static String check(@Nullable String given) {
        String name = Params.text(given).toLowerCase(Locale.ROOT);
        if (name.isEmpty()) {
            return name;
        }
        if (name.contains("@")) {
            throw invalid("local_part is only what comes before the @. Give the rest in domain.");
        }
        if (name.length() < MIN_LENGTH || name.length() > MAX_LENGTH) {
            throw invalid("local_part has " + MIN_LENGTH + " to " + MAX_LENGTH + " characters.");
        }
        if (!SHAPE.matcher(name).matches()) {
            throw invalid("local_part is made of a-z 0-9 . _ - and has a letter or digit at each end.");
        }
        // RFC 5322 section 3.2.3: senders would refuse such an address.
        if (name.contains("..")) {
            throw invalid("local_part cannot have two dots in a row.");
        }
        if (RESERVED.contains(name)) {
            throw new Refusal(Reason.REASON_RESERVED_LOCAL_PART, "The name " + name + " is reserved.");
        }
        return name;
    }

    private static Refusal invalid(String message) {
        return new Refusal(Reason.REASON_INVALID_LOCAL_PART, message);
    }
}
