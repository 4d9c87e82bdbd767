package io.mailyard.mailbox.rules;

import io.mailyard.database.Sql;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.SqlClient;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

public final class SenderFilters {
    private SenderFilters() {}

    /** The filter of each of these mailboxes that exists, with just the rules that could match these senders. */
    public static Uni<Map<UUID, SenderFilter>> load(SqlClient transaction, Map<UUID, Set<String>> sendersByMailbox) {
        Map<UUID, SenderFilter> filters = new HashMap<>();
        if (sendersByMailbox.isEmpty()) {
            return Uni.createFrom().item(filters);
        }
        Object targets = sendersByMailbox.values().stream()
                .flatMap(Set::stream)
                .distinct()
                .flatMap(from -> SenderFilter.targetsOf(from).stream())
                .toArray(String[]::new);
        return Sql.of("select m.id, whitelist, target, allows from mailbox.mailboxes m")
                .add("left join mailbox.rules r on mailbox_id = m.id and not r.paused and target = any(?)", targets)
                .add("where m.id = any(?)", (Object) sendersByMailbox.keySet().toArray(UUID[]::new))
                .list(transaction, row -> row)
                .invoke(rows -> rows.forEach(row -> {
                    SenderFilter filter = filters.computeIfAbsent(
                            row.getUUID("id"), id -> new SenderFilter(row.getBoolean("whitelist"), new HashMap<>()));
                    if (row.getString("target") != null) {
                        filter.rules().put(row.getString("target"), row.getBoolean("allows"));
                    }
                }))
                .replaceWith(filters);
    }
}
