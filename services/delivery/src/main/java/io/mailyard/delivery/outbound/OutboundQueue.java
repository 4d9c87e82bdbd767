package io.mailyard.delivery.outbound;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.database.Transaction;
import io.mailyard.delivery.smtp.Transport;
import io.mailyard.proto.mail.OutboundMail;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;

/** Takes mail into the queue once. */
@Singleton
public record OutboundQueue(Database database, Transport transport) {
    /** A mail that was added before, finished or not, changes nothing. */
    Uni<Void> add(OutboundMail mail) {
        UUID id = UUID.fromString(mail.getEmailId());
        UUID account = UUID.fromString(mail.getSender().getAccountId());
        Sql insert = Sql.of(
                "insert into delivery.outbound_mails (id, account_id, mail, blob_key) values (?, ?, ?, nullif(?, ''))"
                        + " on conflict do nothing",
                id,
                account,
                mail.toByteArray(),
                mail.getRaw().getBlobKey());
        return database.transaction(transaction -> lock(transaction, account)
                .chain(() -> insert.update(transaction))
                .chain(added -> added == 0 ? Unis.done() : addJobs(transaction, id, account, mail))
                .call(() -> dropIfDeleted(transaction, account)));
    }

    /** Also for its mail that is still to come. An attempt that is running may finish, but reports nothing. */
    public Uni<Void> dropAccount(UUID account) {
        return database.transaction(transaction -> lock(transaction, account)
                .call(() -> Sql.of("insert into delivery.deleted_accounts values (?) on conflict do nothing", account)
                        .update(transaction))
                .call(() -> dropIfDeleted(transaction, account))
                .replaceWithVoid());
    }

    static Sql finish(Sql which) {
        return Sql.of(
                "update delivery.outbound_mails set mail = null, finished_at = now() where finished_at is null and ?",
                which);
    }

    private Uni<Void> addJobs(Transaction transaction, UUID id, UUID account, OutboundMail mail) {
        Map<String, List<String>> byDestination =
                mail.getRecipientsList().stream().distinct().collect(Collectors.groupingBy(transport::destinationOf));
        return Unis.inTurn(
                        List.copyOf(byDestination.entrySet()),
                        job -> Sql.of(
                                        "insert into delivery.parcels (mail_id, lane_id, recipients) values (?, ?, ?)",
                                        id,
                                        UUID.nameUUIDFromBytes((account + job.getKey()).getBytes(UTF_8)),
                                        job.getValue().toArray(String[]::new))
                                .update(transaction))
                .replaceWithVoid();
    }

    private static Uni<Integer> dropIfDeleted(Transaction transaction, UUID account) {
        Sql deleted = Sql.of("account_id = (select id from delivery.deleted_accounts where id = ?)", account);
        return Sql.of("with dropped as (? returning id)", finish(deleted))
                .add("delete from delivery.parcels where mail_id in (select id from dropped)")
                .update(transaction);
    }

    /** An account's mail and its deletion come on different topics, and so can come at the same time. */
    private static Uni<Integer> lock(Transaction transaction, UUID account) {
        return transaction.lock("outbound " + account);
    }
}
