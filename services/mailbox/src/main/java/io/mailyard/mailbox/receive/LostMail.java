package io.mailyard.mailbox.receive;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.replay.ReplayedTopic;
import io.mailyard.kafka.Topic;
import io.mailyard.mailbox.store.Emails;
import io.mailyard.mailbox.store.SetAsideMails;
import io.mailyard.proto.mail.AcceptedMail;
import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The accepted mail that PostgreSQL had stored, and has lost. */
@Singleton
public record LostMail(Database database, MailIntake intake, SetAsideRetries retries) implements ReplayedTopic {
    @Override
    public Topic topic() {
        return Topic.ACCEPTED_MAIL;
    }

    @Override
    public boolean lacksAny(List<ConsumerRecord<byte[], byte[]>> records) {
        return !among(records).isEmpty();
    }

    @Override
    public void replay(List<ConsumerRecord<byte[], byte[]>> records) throws InterruptedException {
        List<AcceptedMail> lost =
                among(records).stream().map(SentCopies::recovered).toList();
        retries.setAside(intake.take(lost, false));
        if (!lost.isEmpty()) {
            Log.warnf("PostgreSQL had lost %d accepted mails, which are stored again", lost.size());
        }
    }

    private List<AcceptedMail> among(List<ConsumerRecord<byte[], byte[]>> records) {
        // The record of a release holds no mail.
        List<AcceptedMail> mails = AcceptedMailConsumer.decode(records).stream()
                .filter(mail -> !mail.getReleased())
                .toList();
        List<UUID> ids =
                mails.stream().map(mail -> UUID.fromString(mail.getEmailId())).toList();
        // In this order, since a mail that is set aside is stored before it is taken from there.
        Set<UUID> held = new HashSet<>(Unis.await(SetAsideMails.among(database, ids)));
        held.addAll(Unis.await(Emails.known(database, ids)));
        return mails.stream()
                .filter(mail -> !held.contains(UUID.fromString(mail.getEmailId())))
                .toList();
    }
}
