package io.mailyard.mailbox.intake;

import com.google.protobuf.InvalidProtocolBufferException;
import io.mailyard.platform.Ids;
import io.mailyard.platform.kafka.BatchWorker;
import io.mailyard.platform.kafka.GroupMembership;
import io.mailyard.proto.mail.AcceptedMail;
import io.quarkus.logging.Log;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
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
            List<AcceptedMail> mails = new ArrayList<>(records.count());
            records.forEach(record -> decode(record).ifPresentOrElse(mails::add, () -> skip(record)));
            intake.take(mails);
        });
    }

    private static Optional<AcceptedMail> decode(ConsumerRecord<byte[], byte[]> record) {
        try {
            return record.value() == null
                    ? Optional.empty()
                    : Optional.of(AcceptedMail.parseFrom(record.value())).filter(AcceptedMailConsumer::isStamped);
        } catch (InvalidProtocolBufferException e) {
            return Optional.empty();
        }
    }

    private static boolean isStamped(AcceptedMail mail) {
        String account = mail.getRecipient().getAccountId();
        return Ids.parse(mail.getEmailId()).isPresent()
                && !mail.getRecipient().getAddress().isEmpty()
                && (account.isEmpty() || Ids.parse(account).isPresent());
    }

    // Ingestion wrote no such record, so it is nobody's mail. It stays in the topic for whoever wants to look.
    private static void skip(ConsumerRecord<byte[], byte[]> record) {
        Log.errorf("Skipped offset %d of partition %d: not an AcceptedMail", record.offset(), record.partition());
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
