package io.mailyard.mailbox.receive;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.database.replay.ReplayedTopic;
import io.mailyard.database.replay.StoredOffsets;
import io.mailyard.kafka.Topic;
import io.mailyard.mailbox.store.Emails;
import io.mailyard.mailbox.store.SetAsideMails;
import io.mailyard.model.Ids;
import io.mailyard.proto.mail.AcceptedMail;
import io.quarkus.logging.Log;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The accepted mail that PostgreSQL had stored, and has lost. */
@Singleton
public record LostMail(Database database, MailIntake intake, SetAsideRetries retries, Event<UsedDraft> drafts)
        implements ReplayedTopic {
    /** A CDI event, whose observer may block: a draft that the database may have again was sent as this email. */
    public record UsedDraft(UUID draftId, UUID emailId) {}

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
        // Also for a copy that is not lost: the consumer may have stored it on a standby that still has the draft.
        for (AcceptedMail mail : AcceptedMailConsumer.decode(records)) {
            Ids.parse(mail.getSent().getDraftId())
                    .ifPresent(draft -> drafts.fire(new UsedDraft(draft, UUID.fromString(mail.getEmailId()))));
        }
        List<AcceptedMail> lost =
                among(records).stream().map(SentCopies::recovered).toList();
        if (lost.isEmpty()) {
            return;
        }

        long ownerless = withoutMailbox(lost);
        retries.setAside(intake.take(lost, false));
        Log.warnf(
                "PostgreSQL had lost %d accepted mails. %d are stored again, and %d are dropped because it lacks their mailbox.",
                lost.size(), lost.size() - ownerless, ownerless);
    }

    private long withoutMailbox(List<AcceptedMail> mails) {
        List<UUID> mailboxes = mails.stream()
                .flatMap(mail -> Ids.parse(mail.getRecipient().getMailboxId()).stream())
                .toList();
        return Unis.await(Sql.of("select count(*) from unnest(?::uuid[]) as wanted", Sql.uuids(mailboxes))
                .add("where not exists (select from mailbox.mailboxes where id = wanted)")
                .single(database, row -> row.getLong(0)));
    }

    private List<AcceptedMail> among(List<ConsumerRecord<byte[], byte[]>> records) {
        // The record of a release holds no mail.
        List<AcceptedMail> mails = AcceptedMailConsumer.decode(records).stream()
                .filter(mail -> !mail.getReleased())
                .toList();
        List<UUID> ids =
                mails.stream().map(mail -> UUID.fromString(mail.getEmailId())).toList();
        // In this order, since a mail that is set aside is stored before it is taken from there.
        Set<UUID> held = new HashSet<>();
        Unis.await(new StoredOffsets("mailbox", database)
                .onPrimary(primary -> SetAsideMails.among(primary, ids)
                        .invoke(held::addAll)
                        .chain(() -> Emails.known(primary, ids))
                        .invoke(held::addAll)));
        return mails.stream()
                .filter(mail -> !held.contains(UUID.fromString(mail.getEmailId())))
                .toList();
    }
}
