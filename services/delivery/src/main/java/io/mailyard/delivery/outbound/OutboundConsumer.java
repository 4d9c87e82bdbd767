package io.mailyard.delivery.outbound;

import io.mailyard.async.Unis;
import io.mailyard.kafka.GroupMembership;
import io.mailyard.kafka.Records;
import io.mailyard.lifecycle.RetryingWorker;
import io.mailyard.lifecycle.RetryingWorkers;
import io.mailyard.model.Ids;
import io.mailyard.proto.mail.OutboundMail;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.health.Readiness;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Moves mail from its topic into the queue. It never calls a server, so no server can hold the topic up. */
@Singleton
public final class OutboundConsumer {

    private final RetryingWorker worker;
    private final OutboundQueue queue;
    private final OutboundDispatcher dispatcher;

    OutboundConsumer(RetryingWorkers workers, OutboundQueue queue, OutboundDispatcher dispatcher) {
        this.worker = workers.named("outbound-mail");
        this.queue = queue;
        this.dispatcher = dispatcher;
    }

    @Incoming("delivery-outbound")
    public Uni<Void> consume(ConsumerRecords<byte[], byte[]> records) {
        List<OutboundMail> mails = Records.decode(records, OutboundMail.parser(), OutboundConsumer::isWhole);
        return worker.untilDone(() -> {
            for (OutboundMail mail : mails) {
                Unis.await(queue.add(mail));
                dispatcher.nudge();
            }
        });
    }

    private static boolean isWhole(OutboundMail mail) {
        return Ids.parse(mail.getEmailId()).isPresent()
                && Ids.parse(mail.getSender().getAccountId()).isPresent()
                && mail.getRecipientsCount() > 0;
    }

    @Singleton
    @Readiness
    @Identifier("delivery-outbound")
    static final class Membership extends GroupMembership {
        Membership() {
            super("outbound mail");
        }
    }
}
