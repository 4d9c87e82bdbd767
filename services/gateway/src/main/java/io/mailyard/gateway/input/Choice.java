package io.mailyard.gateway.input;

import io.mailyard.model.Refusal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A field that is one of two words. */
public record Choice(String field, String yes, String no) {
    public static final Choice WHITELIST = new Choice("filter_mode", "whitelist", "blacklist");
    public static final Choice PAUSED = new Choice("status", "paused", "active");
    public static final Choice ALLOWS = new Choice("action", "allow", "block");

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
