package io.mailyard.mailbox.receive;

import io.mailyard.async.Unis;
import io.mailyard.database.Transaction;
import io.mailyard.database.outbox.Outbox;
import io.mailyard.kafka.Topic;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.DeliveryState;
import io.mailyard.proto.mail.OutboundMail;
import io.mailyard.proto.mail.Raw;
import io.mailyard.proto.mail.RecipientStatus;
import io.mailyard.proto.mail.RecipientStatuses;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.function.BiConsumer;

/** A mail goes out in the transaction that stores its sender's copy, so no report can come before that copy. */
public final class SentCopies {
    private static final String FATE_UNKNOWN =
            "The database lost this mail after it was queued. It is not sent again, and may not have arrived.";

    private SentCopies() {}

    /** Only a final report may take the place of such a status. One that promises another try is out of date. */
    public static boolean isRecovered(RecipientStatus status) {
        return status.getDetail().equals(FATE_UNKNOWN);
    }

    /** For a mail that the database has lost. If it is a sent copy, it may have gone out already. */
    static AcceptedMail recovered(AcceptedMail mail) {
        return mail.hasSent()
                ? mail.toBuilder()
                        .setSent(mail.getSent().toBuilder().setRecovered(true))
                        .build()
                : mail;
    }

    /** As they stand at first. Empty for anything but a sent copy. */
    static RecipientStatuses statusesOf(AcceptedMail mail) {
        RecipientStatuses.Builder all = RecipientStatuses.newBuilder();
        BiConsumer<List<String>, DeliveryState> add = (recipients, state) -> recipients.forEach(email ->
                all.addStatusesBuilder().setEmail(email).setState(state).setUpdatedAt(mail.getAcceptedAt()));
        add.accept(mail.getSent().getLocalRecipientsList(), DeliveryState.DELIVERY_STATE_DELIVERED);
        add.accept(mail.getSent().getOutsideRecipientsList(), DeliveryState.DELIVERY_STATE_QUEUED);
        if (mail.getSent().getRecovered()) {

            all.getStatusesBuilderList().stream()
                    .filter(status -> status.getState() == DeliveryState.DELIVERY_STATE_QUEUED)
                    .forEach(status -> status.setDetail(FATE_UNKNOWN));
        }
        return all.build();
    }

    public static boolean isFinal(RecipientStatus status) {
        return status.getState() == DeliveryState.DELIVERY_STATE_DELIVERED
                || status.getState() == DeliveryState.DELIVERY_STATE_BOUNCED;
    }

    static Uni<List<Void>> handOver(Transaction transaction, Outbox outbox, List<AcceptedMail> mails) {
        return Unis.inTurn(
                mails.stream().filter(SentCopies::goesOut).toList(),
                mail -> outbox.publish(
                        transaction, Topic.OUTBOUND_MAIL, mail.getRecipient().getAccountId(), outbound(mail)));
    }

    private static boolean goesOut(AcceptedMail mail) {
        return mail.getSent().getOutsideRecipientsCount() > 0 && !mail.getSent().getRecovered();
    }

    private static OutboundMail outbound(AcceptedMail mail) {
        return OutboundMail.newBuilder()
                .setEmailId(mail.getEmailId())
                .setSender(mail.getRecipient())
                .setEnvelopeFrom(mail.getEnvelopeFrom())
                .addAllRecipients(mail.getSent().getOutsideRecipientsList())
                .setRaw(
                        mail.getRaw().hasBlobKey()
                                ? Raw.newBuilder()
                                        .setBlobKey(mail.getSent().getOutboundBlobKey())
                                        .build()
                                : mail.getRaw())
                .setSize(mail.getSize())
                .setQueuedAt(mail.getAcceptedAt())
                .build();
    }
}
