package io.mailyard.database.keys;

import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.smallrye.mutiny.Uni;
import java.util.List;

/** A schema's record of the secret keys that its data may be sealed under. */
public record KeyFingerprints(SqlExecutor database, String schema) {
    /** Empty until a service of this release has started. */
    public Uni<List<String>> read() {
        return Sql.of("select fingerprint from " + schema + ".secret_keys order by 1")
                .list(database, row -> row.getString(0));
    }

    public Uni<Integer> add(String fingerprint) {
        return Sql.of("insert into " + schema + ".secret_keys values (?) on conflict do nothing", fingerprint)
                .update(database);
    }

    public Uni<Integer> remove(String fingerprint) {
        return Sql.of("delete from " + schema + ".secret_keys where fingerprint = ?", fingerprint)
                .update(database);
    }
}
