package io.mailyard.gateway.input;

import io.mailyard.model.Refusal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A field that is one of two words. */
public record TwoWordField(String field, String yes, String no) {
    public static final TwoWordField WHITELIST = new TwoWordField("filter_mode", "whitelist", "blacklist");
    public static final TwoWordField PAUSED = new TwoWordField("status", "paused", "active");
    public static final TwoWordField ALLOWS = new TwoWordField("action", "allow", "block");

    /** Empty when the field is absent. */
    public Optional<Boolean> read(@Nullable String word) {
        return Optional.ofNullable(word).map(Params::text).map(given -> {
            if (!given.equalsIgnoreCase(yes) && !given.equalsIgnoreCase(no)) {
                throw Refusal.invalid(field + " must be " + no + " or " + yes + ".");
            }
            return given.equalsIgnoreCase(yes);
        });
    }

    public boolean required(@Nullable String word) {
        return read(Params.required(field, word)).orElseThrow();
    }

    public String word(boolean value) {
        return value ? yes : no;
    }
}
