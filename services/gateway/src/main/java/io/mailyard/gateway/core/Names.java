package io.mailyard.gateway.core;

import io.mailyard.gateway.input.Params;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Reason;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rule for a name wherever an API's own document has none. */
public final class Names {
    private static final Pattern SHAPE = Pattern.compile("[a-z0-9]([a-z0-9._-]{0,62}[a-z0-9])?");

    private Names() {}

    /** The name in lower case, or empty when none was given. */
    public static String check(String field, @Nullable String given) {
        String name = Params.text(given).toLowerCase(Locale.ROOT);
        if (!name.isEmpty() && (!SHAPE.matcher(name).matches() || name.contains(".."))) {
            throw Refusal.about(
                    name,
                    Reason.REASON_INVALID_LOCAL_PART,
                    field
                            + " is 1 to 64 of a-z 0-9 . _ -, with a letter or digit at each end, no two dots in a row, and no @.");
        }
        return name;
    }
}
