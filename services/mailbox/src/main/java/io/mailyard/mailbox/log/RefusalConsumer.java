package io.mailyard.mailbox.log;

import io.mailyard.address.Address;
import io.mailyard.address.AddressException;
import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.kafka.Records;
import io.mailyard.lifecycle.RetryingWorker;
import io.mailyard.lifecycle.RetryingWorkers;
import io.mailyard.mailbox.store.MailLog;
import io.mailyard.mailbox.store.Outcome;
import io.mailyard.mailbox.store.Owner;
import io.mailyard.model.Ids;
import io.mailyard.model.Times;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.proto.mail.SmtpRefusal;
import io.mailyard.routing.DomainRole;
import io.mailyard.routing.Operator;
import io.mailyard.routing.Router;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Writes SMTP's refusals into the mail log, each for the owner of its recipient. */
@Singleton
public final class RefusalConsumer {
    private final RetryingWorker worker;
    private final Database database;
    private final Router router;

    RefusalConsumer(RetryingWorkers workers, Database database, Router router) {
        this.worker = workers.named("smtp-refusals");
        this.database = database;
        this.router = router;
    }

    @Incoming("mailbox-refusals")
    public Uni<Void> consume(ConsumerRecords<byte[], byte[]> records) {
        List<SmtpRefusal> refusals = Records.decode(records, SmtpRefusal.parser(), RefusalConsumer::isWhole);
        return worker.untilDone(() -> Unis.await(
                MailLog.add(database, refusals.stream().map(this::entryOf).toList())));
    }

    private static boolean isWhole(SmtpRefusal refusal) {
        Recipient owner = refusal.getOwner();
        return Ids.parse(refusal.getId()).isPresent()
                && Stream.of(
                                refusal.getTransactionId(),
                                owner.getAccountId(),
                                owner.getWorkspaceId(),
                                owner.getMailboxId())
                        .allMatch(id -> id.isEmpty() || Ids.parse(id).isPresent());
    }

    private MailLog.Entry entryOf(SmtpRefusal refusal) {
        Instant time = Times.fromProto(refusal.getTime());
        Owner owner = refusal.hasOwner() ? Owner.of(refusal.getOwner()) : ownerOf(refusal.getRecipient(), time);
        return new MailLog.Entry(
                time,
                UUID.fromString(refusal.getId()),
                refusal.getDeferred() ? Outcome.DEFERRED : Outcome.REFUSED,
                refusal.getRecipient(),
                new MailLog.Mail(
                        owner,
                        refusal.getEnvelopeFrom(),
                        refusal.getClientIp(),
                        Ids.orNull(refusal.getTransactionId()),
                        null,
                        ""),
                refusal.getReply());
    }

    private Owner ownerOf(String recipient, Instant time) {
        Address address;
        try {
            address = Address.parse(recipient);
        } catch (AddressException noAddress) {
            return Owner.NOBODY;
        }
        DomainRole role = Unis.await(router.role(address.domain()));
        if (role.givesToOperator(address)) {
            return Owner.account(Operator.ACCOUNT_ID);
        }
        if (!role.isCustom() && !role.equals(DomainRole.SHARED)) {
            return Owner.NOBODY;
        }
        // A mailbox that was made after the refusal has no right to it. A deleted one leaves its account.
        return Unis.await(Sql.of("select a.account_id, workspace_id, mailbox_id from mailbox.addresses a")
                        .add("left join mailbox.mailboxes m on m.id = mailbox_id")
                        .add("where a.address = ? and domain_owner = ?", address.base(), role.ownerId())
                        .add("and (created_at > ?) is not true", time)
                        .first(database, Owner::of))
                .orElseGet(() -> Owner.of(role.ownerId(), "", ""));
    }
}
