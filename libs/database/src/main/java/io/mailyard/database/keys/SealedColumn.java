package io.mailyard.database.keys;

import io.mailyard.async.Unis;
import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.secrets.Sealer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A column of secrets that are encrypted under MAILYARD_SECRET_KEY.
 *
 * @param description an SQL expression that names a row for the operator. It is null for a secret that nobody would miss
 */
public record SealedColumn(String table, String column, Sealer sealer, String description) {
    static final int STEP = 500;

    public record Secret(String cipherText, @Nullable String description) {}

    /** Blocks. Seals anew all that is under the previous key, and gives how many that were. One that changes meanwhile is left. */
    public int reseal(SqlExecutor database) {
        AtomicInteger count = new AtomicInteger();
        forEachStep(database, secrets -> {
            Map<String, String> fresh = new LinkedHashMap<>();
            secrets.stream()
                    .map(Secret::cipherText)
                    .filter(text -> !sealer.isCurrent(text))
                    .forEach(text -> sealer.open(text).ifPresent(plain -> fresh.put(text, sealer.seal(plain))));
            if (!fresh.isEmpty()) {
                Object old = Sql.texts(fresh.keySet());
                count.addAndGet(Unis.await(Sql.of("update " + table + " set " + column)
                        .add("= (?::text[])[array_position(?::text[], " + column + ")]", Sql.texts(fresh.values()), old)
                        .add("where " + column + " = any(?::text[])", old)
                        .update(database)));
            }
        });
        return count.get();
    }

    /** Blocks. Those that neither key opens. */
    public List<Secret> unreadable(SqlExecutor database) {
        List<Secret> found = new ArrayList<>();
        forEachStep(
                database,
                secrets -> secrets.stream()
                        .filter(secret -> sealer.open(secret.cipherText()).isEmpty())
                        .forEach(found::add));
        return found;
    }

    // A sealed text has a random nonce, so it serves as its row's key.
    private void forEachStep(SqlExecutor database, Consumer<List<Secret>> step) {
        for (String last = ""; ; ) {
            List<Secret> secrets = Unis.await(Sql.of("select " + column + ", (" + description + ")::text from " + table)
                    .add("where " + column + " > ? order by " + column + " limit " + STEP, last)
                    .list(database, row -> new Secret(row.getString(0), row.getString(1))));
            step.accept(secrets);
            if (secrets.size() < STEP) {
                return;
            }
            last = secrets.get(STEP - 1).cipherText();
        }
    }
}
