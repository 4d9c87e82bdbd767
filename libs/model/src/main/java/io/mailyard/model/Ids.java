package io.mailyard.model;

import io.smallrye.mutiny.Uni;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Makes and reads the ids of stored things. */
public final class Ids {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final String FORM = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";

    private Ids() {}

    /** A version 7 UUID (RFC 9562): its time keeps index writes together, and its 74 random bits defeat guessing. */
    public static UUID next() {
        ByteBuffer random = ByteBuffer.allocate(Short.BYTES + Long.BYTES);
        RANDOM.nextBytes(random.array());
        long high = (System.currentTimeMillis() << 16) | 0x7000 | (random.getShort() & 0xfff);
        long low = (random.getLong() >>> 2) | Long.MIN_VALUE;
        return new UUID(high, low);
    }

    public static Optional<UUID> parse(String text) {
        String id = text.strip();
        return hasForm(id) ? Optional.of(UUID.fromString(id)) : Optional.empty();
    }

    // UUID.fromString alone takes "1-1-1-1-1". A pattern is slow, and storing one mail reads a dozen ids.
    private static boolean hasForm(String id) {
        if (id.length() != FORM.length()) {
            return false;
        }
        for (int at = 0; at < FORM.length(); at++) {
            if (FORM.charAt(at) == '-' ? id.charAt(at) != '-' : !HexFormat.isHexDigit(id.charAt(at))) {
                return false;
            }
        }
        return true;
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
