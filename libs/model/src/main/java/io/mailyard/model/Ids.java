package io.mailyard.model;

import io.smallrye.mutiny.Uni;
import java.security.SecureRandom;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes and reads the ids of stored things. */
public final class Ids {
    private static final SecureRandom RANDOM = new SecureRandom();
    // UUID.fromString alone takes "1-1-1-1-1".
    private static final Pattern FORM = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    private Ids() {}

    /** A version 7 UUID (RFC 9562): its time keeps index writes together, and its 74 random bits defeat guessing. */
    public static UUID next() {
        long high = (System.currentTimeMillis() << 16) | 0x7000 | RANDOM.nextInt(0x1000);
        long low = (RANDOM.nextLong() >>> 2) | Long.MIN_VALUE;
        return new UUID(high, low);
    }

    public static Optional<UUID> parse(String text) {
        String id = text.strip();
        return FORM.matcher(id).matches() ? Optional.of(UUID.fromString(id)) : Optional.empty();
    }

    /** Text that is no id names nothing, so it is refused as an unknown id is. */
    public static UUID orNotFound(String text, String thing) {
        return parse(text).orElseThrow(() -> unknown(thing));
    }

    /** Turns a finder's null into the refusal for an unknown id. */
    public static <T> Uni<T> found(Uni<T> finder, String thing) {
        return finder.onItem().ifNull().failWith(() -> unknown(thing));
    }

    public static Refusal unknown(String thing) {
        return Refusal.notFound("There is no " + thing + " with this id.");
    }

    /** From a protobuf field, where empty means none. */
    public static @Nullable UUID orNull(String text) {
        return text.isEmpty() ? null : UUID.fromString(text);
    }

    /** For a protobuf field. */
    public static String orEmpty(@Nullable UUID id) {
        return id == null ? "" : id.toString();
    }
}
