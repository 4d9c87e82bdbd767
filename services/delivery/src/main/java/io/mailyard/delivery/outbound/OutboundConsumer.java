package io.mailyard.delivery.outbound;

import io.mailyard.platform.Ids;
import io.mailyard.platform.kafka.BatchWorker;
import io.mailyard.platform.kafka.GroupMembership;
import io.mailyard.platform.kafka.Records;
import io.mailyard.proto.mail.OutboundMail;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.health.Readiness;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Moves mail from its topic into the queue. It never calls a server, so no server can hold the topic up. */
@Singleton
public final class OutboundConsumer {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final BatchWorker worker = new BatchWorker("outbound-mail");
    private final OutboundQueue queue;
    private final OutboundDispatcher dispatcher;

    OutboundConsumer(OutboundQueue queue, OutboundDispatcher dispatcher) {
        this.queue = queue;
        this.dispatcher = dispatcher;
    }

    @Incoming("delivery-outbound")
    public Uni<Void> consume(ConsumerRecords<byte[], byte[]> records) {
        List<OutboundMail> mails = Records.decode(records, OutboundMail.parser(), OutboundConsumer::isWhole);
        return worker.untilDone(() -> {
            for (OutboundMail mail : mails) {
                queue.add(mail).await().atMost(PATIENCE);
                dispatcher.nudge();
            }
        });
    }

    private static boolean isWhole(OutboundMail mail) {
        return Ids.parse(mail.getEmailId()).isPresent()
                && Ids.parse(mail.getSender().getAccountId()).isPresent()
                && mail.getRecipientsCount() > 0;
    }

    @PreDestroy
    void stop() {
        worker.close();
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
