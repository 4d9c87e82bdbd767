package io.mailyard.mailbox.send;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.database.Transaction;
import io.mailyard.mailbox.store.MailLog;
import io.mailyard.mailbox.store.Outcome;
import io.mailyard.mailbox.store.Owner;
import io.mailyard.model.Ids;
import io.mailyard.model.Times;
import io.mailyard.proto.mail.DeliveryReport;
import io.mailyard.proto.mail.RecipientStatus;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.UUID;

/** The entries of the mail log about mail that is sent. They belong to the sender. */
final class SendLog {
    private SendLog() {}

    /** A recipient inside this server is delivered to as soon as the mail is queued. */
    static Uni<Void> sent(Transaction transaction, MailLog.Mail mail, Collection<String> local, List<String> outside) {
        Instant now = Instant.now();
        List<MailLog.Entry> entries = new ArrayList<>();
        for (String recipient : local) {
            entries.add(new MailLog.Entry(now, Ids.next(), Outcome.SENT, recipient, mail, ""));
            entries.add(new MailLog.Entry(
                    now.plus(1, ChronoUnit.MICROS),
                    Ids.next(),
                    Outcome.DELIVERED,
                    recipient,
                    mail,
                    "The recipient is on this server."));
        }
        outside.forEach(
                recipient -> entries.add(new MailLog.Entry(now, Ids.next(), Outcome.SENT, recipient, mail, "")));
        return MailLog.add(transaction, entries);
    }

    /** A report that comes again adds nothing. */
    static Uni<Void> reported(Transaction transaction, DeliveryReport report) {
        UUID emailId = UUID.fromString(report.getEmailId());
        RecipientStatus status = report.getStatus();
        Outcome outcome =
                switch (status.getState()) {
                    case DELIVERY_STATE_DELIVERED -> Outcome.DELIVERED;
                    case DELIVERY_STATE_BOUNCED -> Outcome.BOUNCED;
                    default -> Outcome.DEFERRED;
                };
        MailLog.Mail asReported = new MailLog.Mail(
                Owner.of(report.getSender()), report.getSender().getAddress(), "", emailId, emailId, "");
        return MailLog.sentAs(transaction, emailId)
                .chain(sent -> MailLog.add(
                        transaction,
                        List.of(new MailLog.Entry(
                                Times.fromProto(status.getUpdatedAt()),
                                UUID.nameUUIDFromBytes((emailId + status.getEmail()).getBytes(UTF_8)),
                                outcome,
                                status.getEmail(),
                                sent.orElse(asReported),
                                status.getDetail()))));
    }
}
