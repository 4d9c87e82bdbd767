package io.mailyard.mailbox.intake;

import io.mailyard.database.Sql;
import io.mailyard.mailbox.rules.SenderFilter;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.routing.Recipients;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Row;
import io.vertx.mutiny.sqlclient.SqlClient;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** How a mailbox treats mail at the moment of storing, which can be long after RCPT. */
record MailboxTerms(SenderFilter filter, @Nullable Long retentionSeconds) {
    /** The terms of each of these mailboxes that exists, with just the rules that could match these senders. */
    static Uni<Map<UUID, MailboxTerms>> load(SqlClient transaction, List<Arrival> arrivals) {
        List<Arrival> owned = arrivals.stream()
                .filter(arrival -> arrival.owner().mailboxId() != null)
                .toList();
        Map<UUID, MailboxTerms> terms = new HashMap<>();
        if (owned.isEmpty()) {
            return Uni.createFrom().item(terms);
        }
        Object targets = owned.stream()
                .map(arrival -> arrival.parsed().summary().getFromEmail())
                .distinct()
                .flatMap(from -> SenderFilter.targetsOf(from).stream())
                .toArray(String[]::new);
        Object mailboxes = owned.stream()
                .map(arrival -> arrival.owner().mailboxId())
                .distinct()
                .toArray(UUID[]::new);
        return Sql.of("select m.id, whitelist, retention_seconds, target, allows from mailbox.mailboxes m")
                .add("left join mailbox.rules r on mailbox_id = m.id and not r.paused and target = any(?)", targets)
                .add("where m.id = any(?)", mailboxes)
                .list(transaction, row -> row)
                .invoke(rows -> rows.forEach(row -> terms.computeIfAbsent(row.getUUID("id"), id -> withoutRules(row))
                        .addRule(row)))
                .replaceWith(terms);
    }

    NewEmail applyTo(Arrival arrival, long position) {
        Recipient recipient = Recipients.keptFor(retentionSeconds, arrival.accepted().getRecipient().toBuilder())
                .build();
        Arrival restamped = arrival.as(
                arrival.accepted().toBuilder().setRecipient(recipient).build());
        return new NewEmail(
                restamped,
                arrival.summaryAt(
                        position,
                        arrival.wasReceived()
                                && !filter.admits(
                                        arrival.parsed().summary().getFromEmail(),
                                        arrival.accepted().getVerdicts().getDmarc())),
                false);
    }

    private static MailboxTerms withoutRules(Row row) {
        return new MailboxTerms(
                new SenderFilter(row.getBoolean("whitelist"), new HashMap<>()), row.getLong("retention_seconds"));
    }

    private void addRule(Row row) {
        if (row.getString("target") != null) {
            filter.rules().put(row.getString("target"), row.getBoolean("allows"));
        }
    }
}
