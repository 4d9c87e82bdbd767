package io.mailyard.auth.admin;

import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.proto.auth.OpsCount;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;

/** The saved Ops counters. */
@Singleton
record MonthlyOps(Database database) {
    Uni<Long> saved(UUID account, String month) {
        return Sql.of("select used from auth.monthly_ops where account_id = ? and month = ?", account, month)
                .first(database, row -> row.getLong(0))
                .map(used -> used.orElse(0L));
    }

    /** Gateways report in any order, so the highest count wins. A deleted account's count is dropped. */
    Uni<Integer> save(List<OpsCount> counts) {
        return Sql.of(
                        """
                        insert into auth.monthly_ops (account_id, month, used)
                        select id, month, used from unnest(?::uuid[], ?::text[], ?::bigint[]) as counts (id, month, used)
                        join auth.accounts using (id) order by id, month
                        on conflict (account_id, month) do update set used = greatest(monthly_ops.used, excluded.used)""",
                        Sql.uuids(counts, count -> UUID.fromString(count.getAccountId())),
                        counts.stream().map(OpsCount::getMonth).toArray(String[]::new),
                        counts.stream().map(OpsCount::getUsed).toArray(Long[]::new))
                .update(database);
    }
}
