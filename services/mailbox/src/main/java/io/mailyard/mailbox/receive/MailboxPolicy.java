package io.mailyard.mailbox.receive;

import io.mailyard.database.Sql;
import io.mailyard.database.Transaction;
import io.mailyard.mailbox.mailboxes.SenderFilter;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.routing.Recipients;
import io.smallrye.mutiny.Uni;
import io.vertx.sqlclient.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** How a mailbox treats mail at the moment of storing, which can be long after RCPT. */
record MailboxPolicy(SenderFilter filter, @Nullable Long retentionSeconds) {
    /** The policy of each of these mailboxes that exists, with just the rules that could match these senders. */
    static Uni<Map<UUID, MailboxPolicy>> load(Transaction transaction, List<IncomingEmail> batch) {
        List<IncomingEmail> owned = batch.stream()
                .filter(incoming -> incoming.owner().mailboxId() != null)
                .toList();
        Map<UUID, MailboxPolicy> policies = new HashMap<>();
        if (owned.isEmpty()) {
            return Uni.createFrom().item(policies);
        }
        Object targets = owned.stream()
                .map(incoming -> incoming.parsed().summary().getFromEmail())
                .distinct()
                .flatMap(from -> SenderFilter.targetsOf(from).stream())
                .toArray(String[]::new);
        Object mailboxes = owned.stream()
                .map(incoming -> incoming.owner().mailboxId())
                .distinct()
                .toArray(UUID[]::new);
        return Sql.of("select m.id, whitelist, retention_seconds, target, allows from mailbox.mailboxes m")
                .add(
                        "left join mailbox.rules r on mailbox_id = m.id and not r.paused and not r.outgoing and target = any(?)",
                        targets)
                .add("where m.id = any(?)", mailboxes)
                .list(transaction, row -> row)
                .invoke(rows -> rows.forEach(row -> policies.computeIfAbsent(row.getUUID("id"), id -> withoutRules(row))
                        .addRule(row)))
                .replaceWith(policies);
    }

    /** With the mailbox's present retention. */
    IncomingEmail restamp(IncomingEmail email) {
        AcceptedMail.Builder mail = email.accepted().toBuilder();
        return email.as(mail.setRecipient(Recipients.keptFor(retentionSeconds, mail.getRecipient().toBuilder()))
                .build());
    }

    Optional<String> whyBlocked(IncomingEmail email) {
        return email.wasReceived()
                ? filter.whyBlocked(
                        email.parsed().summary().getFromEmail(),
                        email.accepted().getVerdicts().getDmarc())
                : Optional.empty();
    }

    private static MailboxPolicy withoutRules(Row row) {
        return new MailboxPolicy(
                new SenderFilter(row.getBoolean("whitelist"), new HashMap<>()), row.getLong("retention_seconds"));
    }

    private void addRule(Row row) {
        if (row.getString("target") != null) {
            filter.rules().put(row.getString("target"), row.getBoolean("allows"));
        }
    }
}
