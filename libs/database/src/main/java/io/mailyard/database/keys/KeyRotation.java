package io.mailyard.database.keys;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.lifecycle.BackgroundLoop;
import io.mailyard.secrets.SecretKey;
import io.quarkus.arc.All;
import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;

/** Seals this process's stored secrets under the current key, and says when the previous one is no longer needed. */
@Singleton
final class KeyRotation extends BackgroundLoop {
    private static final Duration EVERY = Duration.ofSeconds(1);
    private static final Duration WHEN_DONE = Duration.ofMinutes(1);

    /** Another replica switches a turn or two later, and until then writes with the previous key. */
    private static final int CLEAN_TURNS = 5;

    private final SecretKey key;
    private final Database database;
    private final KeyCheck check;
    private final List<StoredSecrets> stored;
    private boolean toldOfWait;
    private int cleanTurns;
    private int resealed;

    KeyRotation(SecretKey key, Database database, KeyCheck check, @All List<StoredSecrets> stored) {
        super("key-rotation", Duration.ZERO, Duration.ofSeconds(5));
        this.key = key;
        this.database = database;
        this.check = check;
        this.stored = stored;
    }

    @Override
    protected Duration turn() {
        List<String> own = key.fingerprints();
        if (own.size() == 1) {
            return Duration.ofDays(1);
        }
        if (!key.hasSwitched()) {
            if (!toldOfWait) {
                Log.info("Key rotation begins once no replica has only the previous key.");
                toldOfWait = true;
            }
            return EVERY;
        }
        int found = stored.stream()
                .flatMap(secrets -> secrets.columns().stream())
                .mapToInt(column -> column.reseal(database))
                .sum();
        resealed += found;
        cleanTurns = found > 0 ? 0 : cleanTurns + 1;
        if (cleanTurns >= CLEAN_TURNS) {
            check.schemas().forEach(schema -> Unis.await(schema.remove(own.get(1))));
        }
        if (cleanTurns == CLEAN_TURNS) {
            Log.infof(
                    "Key rotation is done for %s: %d secrets were re-encrypted here. Remove MAILYARD_SECRET_KEY_PREVIOUS once"
                            + " auth, delivery, domains and mailbox have all said so.",
                    check.schemas().stream()
                            .map(KeyFingerprints::schema)
                            .sorted()
                            .collect(Collectors.joining(", ")),
                    resealed);
        }
        return cleanTurns >= CLEAN_TURNS ? WHEN_DONE : EVERY;
    }
}
