package io.mailyard.database.keys;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.DatabaseFailure;
import io.mailyard.database.Sql;
import io.mailyard.database.outbox.Outbox;
import io.mailyard.lifecycle.ServiceMain;
import io.mailyard.redis.KeyRollout;
import io.mailyard.secrets.SecretKey;
import io.mailyard.settings.BadSetting;
import io.quarkus.arc.All;
import io.quarkus.logging.Log;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.util.List;

/** Stops the start, before any work has begun, unless this process has every key that its schemas need. */
@Singleton
final class KeyCheck {
    private final SecretKey key;
    private final Database database;
    private final KeyRollout rollout;
    private final List<KeyFingerprints> schemas;
    private final List<StoredSecrets> stored;

    KeyCheck(
            SecretKey key,
            Database database,
            KeyRollout rollout,
            @All List<Outbox> outboxes,
            @All List<StoredSecrets> stored) {
        this.key = key;
        this.database = database;
        this.rollout = rollout;
        this.schemas = outboxes.stream()
                .map(outbox -> new KeyFingerprints(database, outbox.schema()))
                .toList();
        this.stored = stored;
    }

    List<KeyFingerprints> schemas() {
        return schemas;
    }

    void onStart(@Observes @Priority(Interceptor.Priority.PLATFORM_BEFORE) StartupEvent event)
            throws InterruptedException {
        awaitDatabase();
        List<String> own = key.fingerprints();
        List<List<String>> needed =
                schemas.stream().map(schema -> Unis.await(schema.read())).toList();
        List<String> missing = needed.stream()
                .flatMap(List::stream)
                .distinct()
                .filter(fingerprint -> !own.contains(fingerprint))
                .toList();
        if (!key.lost().containsAll(missing)) {
            ServiceMain.refuseToStart(mismatch(String.join(",", missing)));
        }
        // Unless the previous key is all that a schema knows, no replica can still depend on it alone.
        if (needed.stream().noneMatch(List.of(own.get(own.size() - 1))::equals)) {
            key.switchToCurrent();
        }
        for (int i = 0; i < schemas.size(); i++) {
            KeyFingerprints schema = schemas.get(i);
            // With no record, the secrets may be under either key.
            List<String> inUse =
                    needed.get(i).isEmpty() ? own : key.hasSwitched() ? own.subList(0, 1) : own.subList(1, 2);
            inUse.forEach(fingerprint -> Unis.await(schema.add(fingerprint)));
            missing.forEach(lost -> Unis.await(schema.remove(lost)));
        }
        rollout.noteChecked();
        stored.forEach(this::listUnreadable);
    }

    void onSwitch(@Observes KeyRollout.Switching event) {
        schemas.forEach(schema -> Unis.await(schema.add(key.fingerprints().get(0))));
    }

    // The migrations wait for it too, unless they are turned off.
    private void awaitDatabase() throws InterruptedException {
        while (true) {
            try {
                Unis.await(Sql.of("select").update(database));
                return;
            } catch (RuntimeException e) {
                if (DatabaseFailure.of(e) != DatabaseFailure.OUTAGE) {
                    throw e;
                }
                Log.infof("Waiting for PostgreSQL: %s", e.getMessage());
                Thread.sleep(200);
            }
        }
    }

    private void listUnreadable(StoredSecrets secrets) {
        for (SealedColumn column : secrets.columns()) {
            List<SealedColumn.Secret> unreadable = column.unreadable(database);
            unreadable.stream()
                    .filter(secret -> secret.description() != null)
                    .forEach(secret -> Log.warnf(
                            "Unreadable under MAILYARD_SECRET_KEY: %s. %s", secret.description(), secrets.advice()));
            if (!key.lost().isEmpty()) {
                secrets.giveUp(unreadable);
            } else if (unreadable.stream().anyMatch(secret -> secret.description() != null)) {
                Log.warn(
                        "If you still have the key of these secrets, lose nothing: start with it as MAILYARD_SECRET_KEY_PREVIOUS.");
            }
        }
    }

    private static BadSetting mismatch(String missing) {
        return new BadSetting(
                "MAILYARD_SECRET_KEY",
                "the stored data needs the key with the fingerprint " + missing
                        + ", and neither this key nor MAILYARD_SECRET_KEY_PREVIOUS is that one. Nothing was changed."
                        + " Put that key back, or into MAILYARD_SECRET_KEY_PREVIOUS to rotate."
                        + " If it is lost for good, set MAILYARD_SECRET_KEY_LOST=" + missing + ".");
    }
}
