package io.mailyard.database;

import io.mailyard.lifecycle.ServiceMain;
import io.mailyard.settings.BadSetting;
import io.vertx.core.Future;
import io.vertx.sqlclient.SqlConnection;
import java.util.ArrayList;
import java.util.List;

/** Stops the start behind a pooler that shares server connections, where prepared statements and session settings are lost. */
final class PoolerCheck {
    // Some proxies stop sharing a connection once it has changed a setting, as each of ours does.
    private static final String BACKEND = "select pg_backend_pid(), set_config('jit', 'off', false)";

    private PoolerCheck() {}

    /** Each of two connections must keep a server process of its own. */
    static Future<Void> run(SqlConnection one, SqlConnection other) {
        List<Integer> pids = new ArrayList<>();
        Future<Boolean> asked = Future.succeededFuture();
        for (SqlConnection next : List.of(one, other, other, one)) {
            asked = asked.compose(before -> next.query(BACKEND).execute())
                    .map(rows -> pids.add(rows.iterator().next().getInteger(0)));
        }
        return asked.onSuccess(all -> {
                    if (pids.get(0).equals(pids.get(1))
                            || !pids.get(0).equals(pids.get(3))
                            || !pids.get(1).equals(pids.get(2))) {
                        ServiceMain.refuseToStart(
                                new BadSetting(
                                        "MAILYARD_POSTGRES_URL",
                                        "it names a pooler that shares connections between clients. Set PgBouncer's pool_mode to session, or name PostgreSQL itself."));
                    }
                })
                .mapEmpty();
    }
}
