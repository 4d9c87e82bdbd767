package io.mailyard.mailbox.intake;

import io.mailyard.database.outbox.Transactions;
import io.mailyard.platform.Unis;
import io.mailyard.platform.kafka.Topic;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.DeliveryState;
import io.mailyard.proto.mail.OutboundMail;
import io.mailyard.proto.mail.Raw;
import io.mailyard.proto.mail.RecipientStatus;
import io.mailyard.proto.mail.RecipientStatuses;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.SqlClient;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.BiConsumer;

/** A mail goes out in the transaction that stores its sender's copy, so no report can come before that copy. */
@Singleton
@Startup
final class SentCopies {
    private final Transactions transactions;

    SentCopies(Transactions.Factory transactions) {
        this.transactions = transactions.in("mailbox");
    }

    /** As they stand at first. Empty for anything but a sent copy. */
    static RecipientStatuses statusesOf(AcceptedMail mail) {
        RecipientStatuses.Builder all = RecipientStatuses.newBuilder();
        BiConsumer<List<String>, DeliveryState> add = (recipients, state) -> recipients.forEach(email ->
                all.addStatusesBuilder().setEmail(email).setState(state).setUpdatedAt(mail.getAcceptedAt()));
        add.accept(mail.getSent().getLocalRecipientsList(), DeliveryState.DELIVERY_STATE_DELIVERED);
        add.accept(mail.getSent().getOutsideRecipientsList(), DeliveryState.DELIVERY_STATE_QUEUED);
        return all.build();
    }

    static boolean isFinal(RecipientStatus status) {
        return status.getState() == DeliveryState.DELIVERY_STATE_DELIVERED
                || status.getState() == DeliveryState.DELIVERY_STATE_BOUNCED;
    }

    Uni<List<Integer>> handOver(SqlClient transaction, List<AcceptedMail> mails) {
        return Unis.inTurn(
                mails.stream().filter(SentCopies::goesOut).toList(),
                mail -> transactions.publish(
                        transaction, Topic.OUTBOUND_MAIL, mail.getRecipient().getAccountId(), outbound(mail)));
    }

    void committed(List<Arrival> arrivals) {
        if (arrivals.stream().map(Arrival::accepted).anyMatch(SentCopies::goesOut)) {
            transactions.committed();
        }
    }

    private static boolean goesOut(AcceptedMail mail) {
        return mail.getSent().getOutsideRecipientsCount() > 0;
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
