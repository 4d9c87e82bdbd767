package io.mailyard.auth.token;

import io.mailyard.auth.AuthSettings;
import io.mailyard.database.Sql;
import io.mailyard.platform.Ids;
import io.mailyard.platform.redis.CacheKey;
import io.mailyard.platform.redis.SharedCache;
import io.mailyard.routing.Operator;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Makes the operator's account, and makes MAILYARD_ADMIN_TOKEN its token. Replicas may do so at the same time. */
@Singleton
final class OperatorToken {
    private final Pool database;
    private final SharedCache cache;
    private final String hash;

    OperatorToken(Pool database, SharedCache cache, AuthSettings settings) {
        this.database = database;
        this.cache = cache;
        this.hash = settings.adminTokenHash();
    }

    void onStart(@Observes StartupEvent event) {
        createAccount()
                .chain(this::createToken)
                .chain(this::revokeEarlierTokens)
                .await()
                .indefinitely();
    }

    private Uni<Integer> createAccount() {
        return Sql.of("insert into auth.accounts (id, operator, created_at)")
                .add("values (?, true, now()) on conflict do nothing", Operator.ACCOUNT_ID)
                .update(database);
    }

    private Uni<Integer> createToken() {
        return Sql.of("insert into auth.tokens (id, account_id, kind, hash, from_settings, created_at)")
                .add("values (?, ?, 'USER', ?, true, now())", Ids.next(), Operator.ACCOUNT_ID, hash)
                .add("on conflict do nothing")
                .update(database);
    }

    private Uni<Integer> revokeEarlierTokens() {
        Sql earlier = Sql.of("from auth.tokens where account_id = ?", Operator.ACCOUNT_ID)
                .add("and from_settings and hash <> ?", hash);
        return Sql.of("select hash ?", earlier)
                .list(database, row -> CacheKey.token(row.getString("hash")))
                .chain(keys ->
                        cache.changing(keys, () -> Sql.of("delete ?", earlier).update(database)));
    }
}
