package io.mailyard.mailbox.mailboxes;

import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.database.Transaction;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.routing.Recipients;
import io.smallrye.mutiny.Uni;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;

/** What accounts have used of their archive quota. */
public final class ArchiveQuotaUsage {
    private static final String WINDOW_START =
            "date_trunc('hour', now()) - interval '" + Recipients.ARCHIVE_WINDOW.toHours() + " hours'";

    private ArchiveQuotaUsage() {}

    public static Uni<Long> of(SqlExecutor database, UUID account) {
        return Sql.of("select coalesce(sum(bytes), 0)::bigint from mailbox.archive_use")
                .add("where account_id = ? and hour >= " + WINDOW_START, account)
                .single(database, row -> row.getLong(0));
    }

    /** Counts newly stored mail, and gives the accounts whose archive is now full. */
    public static Uni<List<UUID>> add(Transaction transaction, List<AcceptedMail> mails) {
        Map<UUID, Long> bytes = new TreeMap<>();
        Map<UUID, Long> quotas = new HashMap<>();
        for (AcceptedMail mail : mails) {
            Recipient recipient = mail.getRecipient();
            if (Recipients.isArchived(recipient)) {
                UUID account = UUID.fromString(recipient.getAccountId());
                bytes.merge(account, mail.getSize(), Long::sum);
                quotas.put(
                        account, recipient.hasArchiveQuotaBytes() ? recipient.getArchiveQuotaBytes() : Long.MAX_VALUE);
            }
        }
        if (bytes.isEmpty()) {
            return Uni.createFrom().item(List.of());
        }
        // The select sees the table as it was before the insert, so it adds the new bytes itself.
        return Sql.of(
                        """
                        with new (account, added, quota) as (select * from unnest(?::uuid[], ?::bigint[], ?::bigint[])),
                             counted as (
                                 insert into mailbox.archive_use select account, date_trunc('hour', now()), added from new
                                 on conflict (account_id, hour) do update set bytes = archive_use.bytes + excluded.bytes)
                        select account from new where quota <= added + (
                            select coalesce(sum(bytes), 0) from mailbox.archive_use where account_id = account and hour >=""",
                        bytes.keySet().toArray(UUID[]::new),
                        bytes.values().toArray(Long[]::new),
                        bytes.keySet().stream().map(quotas::get).toArray(Long[]::new))
                .add(WINDOW_START + ")")
                .list(transaction, row -> row.getUUID(0));
    }

    public static Uni<Integer> forgetOldHours(SqlExecutor database) {
        return Sql.of("delete from mailbox.archive_use where hour < " + WINDOW_START)
                .update(database);
    }
}
