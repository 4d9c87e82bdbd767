package io.mailyard.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.settings.BadSetting;
import io.mailyard.settings.Settings;
import jakarta.inject.Singleton;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The installation's one secret, and during a rotation the one before it. Each use gets a key of its own, derived from it.
 * Both are read. The previous one is written with until every replica can read the current one.
 */
@Singleton
public final class SecretKey {
    private static final int LEAST_LENGTH = 32;
    private static final int FINGERPRINT_BYTES = 6;

    /** The keys of one purpose, 32 bytes each. */
    public final class Derived {
        private final List<byte[]> keys;

        private Derived(String purpose) {
            this.keys = secrets.stream()
                    .map(secret -> Secrets.hmacSha256(secret, purpose.getBytes(UTF_8)))
                    .toList();
        }

        /** The current one first. */
        public List<byte[]> all() {
            return keys;
        }

        public byte[] forWriting() {
            return keys.get(switched ? 0 : keys.size() - 1);
        }
    }

    private final List<byte[]> secrets;
    private final List<String> lost;
    private volatile boolean switched;

    public SecretKey(Settings settings) {
        this.secrets = Stream.concat(
                        Stream.of(settings.secret("MAILYARD_SECRET_KEY", LEAST_LENGTH)),
                        settings
                                .optional("MAILYARD_SECRET_KEY_PREVIOUS")
                                .map(given -> settings.secret("MAILYARD_SECRET_KEY_PREVIOUS", LEAST_LENGTH))
                                .stream())
                .distinct()
                .map(secret -> secret.getBytes(UTF_8))
                .toList();
        this.lost = settings.list("MAILYARD_SECRET_KEY_LOST", "none", text -> text.toLowerCase(Locale.ROOT));
        // The message must not repeat it, since a key may have been put there.
        if (!lost.stream().allMatch(text -> text.matches("unknown|[0-9a-f]{" + 2 * FINGERPRINT_BYTES + "}"))) {
            throw new BadSetting("MAILYARD_SECRET_KEY_LOST", "give the fingerprints that the refused start printed.");
        }
        this.switched = secrets.size() == 1;
    }

    /** A purpose is part of the storage format of whatever its key protects: never rename one. */
    public Derived derive(String purpose) {
        return new Derived(purpose);
    }

    /** Names that tell nothing of the keys, the current one's first. */
    public List<String> fingerprints() {
        return derive("fingerprint").all().stream()
                .map(key -> HexFormat.of().formatHex(key, 0, FINGERPRINT_BYTES))
                .toList();
    }

    /** The fingerprints of the keys that the operator has given up. */
    public List<String> lost() {
        return lost;
    }

    /** Whether the current key is the one that is written with. */
    public boolean hasSwitched() {
        return switched;
    }

    public void switchToCurrent() {
        switched = true;
    }
}
