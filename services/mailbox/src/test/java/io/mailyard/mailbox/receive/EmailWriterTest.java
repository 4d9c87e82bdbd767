package io.mailyard.mailbox.receive;

import static io.mailyard.mailbox.store.TestDatabase.DATABASE;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.database.Sql;
import io.mailyard.mailbox.content.ParsedEmail;
import io.mailyard.mailbox.store.TestDatabase;
import io.mailyard.mailbox.store.TestMailbox;
import io.mailyard.mailbox.store.Tombstones;
import io.mailyard.model.Ids;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mail.Recipient;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class EmailWriterTest {
    final EmailWriter writer = new EmailWriter(DATABASE, null, null);
    final TestMailbox mailbox = new TestMailbox();
    final Recipient toMailbox = Recipient.newBuilder()
            .setAddress(mailbox.address)
            .setAccountId(mailbox.owner.accountId().toString())
            .setMailboxId(mailbox.owner.mailboxId().toString())
            .build();
    final Recipient toOtherInbox = toMailbox.toBuilder()
            .setAddress("other" + mailbox.address)
            .clearMailboxId()
            .build();

    @Test
    void aWriterOfTheSameAccountWaitsOnlyForItsPositionsWhichRiseInCommitOrder() {
        List<String> written = new ArrayList<>();

        List<EmailSummary> stored = overlap(
                email(toMailbox, "a"),
                email(toOtherInbox, "b"),
                () -> Sql.of("""
                        select relname from pg_locks join pg_class on oid = relation
                        where relkind = 'r' and mode = 'RowExclusiveLock' and pid in (select pid from pg_locks where not granted)""").list(DATABASE, row -> written.add(row.getString(0))));

        assertThat(written)
                .contains("email_bodies", "thread_keys", "search_queue")
                .doesNotContain("emails");
        assertThat(stored.get(1).getPosition()).isGreaterThan(stored.get(0).getPosition());
    }

    @Test
    void twoWritersOfOneInboxStillMakeOneThread() {
        List<EmailSummary> stored = overlap(email(toMailbox, "a"), email(toMailbox, "a"), Uni.createFrom()::voidItem);

        assertThat(stored)
                .extracting(EmailSummary::getThreadId)
                .hasSize(2)
                .containsOnly(stored.get(0).getId());
    }

    @Test
    void twoWritersOfOneMailStoreItOnce() {
        IncomingEmail email = email(toMailbox, "a");

        List<EmailSummary> stored = overlap(email, email, Uni.createFrom()::voidItem);

        assertThat(stored)
                .extracting(EmailSummary::getPosition)
                .hasSize(2)
                .containsOnly(stored.get(0).getPosition());
        assertThat(mailbox.subjects()).containsExactly("a");
    }

    @Test
    void mailIsNotShownIfItsAccountIsDeletedWhileItWaitsForItsPosition() {
        List<EmailSummary> stored = overlap(
                email(toOtherInbox, "a"),
                email(toMailbox, "b"),
                () -> Tombstones.addAccount(DATABASE, mailbox.owner.accountId()));

        assertThat(stored).extracting(EmailSummary::getSubject).containsExactly("a");
        assertThat(mailbox.subjects()).isEmpty();
    }

    /** The first writer commits only once the second waits for it, and the step has run. Gives what the two report. */
    private List<EmailSummary> overlap(IncomingEmail first, IncomingEmail second, Supplier<Uni<?>> meanwhile) {
        List<EmailSummary> stored = new ArrayList<>();
        TestDatabase.inTransaction(transaction -> writer.write(transaction, List.of(first))
                        .invoke(written -> stored.add(written.emails().get(0).value()))
                        .map(written -> DATABASE.transaction(other -> writer.write(other, List.of(second)))
                                .subscribeAsCompletionStage())
                        .call(TestDatabase::untilOneWaits)
                        .call(meanwhile))
                .join()
                .emails()
                .forEach(email -> stored.add(email.value()));
        return stored;
    }

    private static IncomingEmail email(Recipient recipient, String name) {
        return new IncomingEmail(
                AcceptedMail.newBuilder()
                        .setEmailId(Ids.next().toString())
                        .setRecipient(recipient)
                        .build(),
                new ParsedEmail(
                        EmailSummary.newBuilder().setSubject(name).build(),
                        EmailContent.newBuilder()
                                .setMessageId("<" + name + "@x.test>")
                                .build()));
    }
}
