package io.mailyard.mailbox.intake;

import io.mailyard.platform.Ids;
import io.mailyard.platform.kafka.BatchWorker;
import io.mailyard.platform.kafka.GroupMembership;
import io.mailyard.platform.kafka.Records;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.Recipient;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.health.Readiness;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Where accepted mail enters this service. A batch's offset is committed when {@link #consume} completes. */
@Singleton
public final class AcceptedMailConsumer {
    private final BatchWorker worker = new BatchWorker("mail-intake");
    private final Intake intake;

    AcceptedMailConsumer(Intake intake) {
        this.intake = intake;
    }

    @Incoming("mailbox-accepted")
    public Uni<Void> consume(ConsumerRecords<byte[], byte[]> records) {
        return worker.untilDone(() -> {
            long began = System.nanoTime();
            List<AcceptedMail> batch = Records.decode(records, AcceptedMail.parser(), AcceptedMailConsumer::isStamped);
            intake.take(batch);
            TimeUnit.NANOSECONDS.sleep(Pace.after(batch).toNanos() - (System.nanoTime() - began));
        });
    }

    private static boolean isStamped(AcceptedMail mail) {
        Recipient to = mail.getRecipient();
        return Ids.parse(mail.getEmailId()).isPresent()
                && !to.getAddress().isEmpty()
                && Stream.of(to.getAccountId(), to.getWorkspaceId(), to.getMailboxId())
                        .allMatch(id -> id.isEmpty() || Ids.parse(id).isPresent());
    }

    @PreDestroy
    void stop() {
        worker.close();
    }

    @Singleton
    @Readiness
    @Identifier("mailbox-accepted")
    static final class Membership extends GroupMembership {
        Membership() {
            super("accepted mail");
        }
    }
}
