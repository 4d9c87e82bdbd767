package io.mailyard.mailbox.receive;

import io.mailyard.database.Sql;
import io.mailyard.database.Transaction;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.routing.Recipients;
import io.smallrye.mutiny.Uni;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** How a mailbox treats mail at the moment of storing, which can be long after RCPT. */
record MailboxPolicy(boolean whitelist, @Nullable Long retentionSeconds) {
    /** The policy of each of the batch's mailboxes that exists. */
    static Uni<Map<UUID, MailboxPolicy>> load(Transaction transaction, List<IncomingEmail> batch) {
        List<UUID> mailboxes = batch.stream()
                .map(incoming -> incoming.owner().mailboxId())
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        Map<UUID, MailboxPolicy> policies = new HashMap<>();
        return mailboxes.isEmpty()
                ? Uni.createFrom().item(policies)
                : Sql.of(
                                "select id, whitelist, retention_seconds from mailbox.mailboxes where id = any(?)",
                                Sql.uuids(mailboxes))
                        .list(transaction, row -> row)
                        .invoke(rows -> rows.forEach(row -> policies.put(
                                row.getUUID("id"),
                                new MailboxPolicy(row.getBoolean("whitelist"), row.getLong("retention_seconds")))))
                        .replaceWith(policies);
    }

    /** With the mailbox's present retention. */
    IncomingEmail restamp(IncomingEmail email) {
        AcceptedMail.Builder mail = email.accepted().toBuilder();
        return email.as(mail.setRecipient(Recipients.keptFor(retentionSeconds, mail.getRecipient().toBuilder()))
                .build());
    }
}
