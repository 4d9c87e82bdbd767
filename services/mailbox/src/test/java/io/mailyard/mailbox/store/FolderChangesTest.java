package io.mailyard.mailbox.store;

import static io.mailyard.async.Unis.await;
import static io.mailyard.mailbox.store.TestDatabase.DATABASE;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.database.Sql;
import io.mailyard.mailbox.store.TestMailbox.Mail;
import io.mailyard.proto.mailbox.FolderMessage;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FolderChangesTest {
    final TestMailbox mailbox = new TestMailbox();
    final MailFolder inbox = new MailFolder(mailbox.owner.mailboxId(), false);
    final List<Mail> mails = mailbox.fill(6);

    @BeforeEach
    void number() {
        TestDatabase.inTransaction(inbox::numberNewMail);
    }

    @Test
    void eachKindOfChangeIsToldOnceAndNothingElse() {
        FolderChanges.Version look = now();
        await(EmailUpdates.setRead(DATABASE, mails.get(0).id, true));
        FolderMessage second =
                await(FolderMessages.of(inbox).above(1).list(DATABASE, 1)).get(0);
        await(FolderMessages.write(
                DATABASE, List.of(second.toBuilder().addFlags("$Junk").build())));
        await(Removal.remove(DATABASE, Selection.ofIds(List.of(mails.get(2).id))));
        await(Sql.of("update mailbox.emails set expires_at = now() where id = ?", mails.get(3).id)
                .update(DATABASE));
        await(EmailUpdates.label(
                DATABASE, Selection.ofIds(List.of(mails.get(4).id)), List.of("todo"), List.of(), null));

        assertThat(since(look).orElseThrow()).containsExactlyInAnyOrder(1, 2, 3, 4);
        assertThat(since(now())).contains(List.of());
    }

    @Test
    void aChangeThatCommitsAfterALaterLookIsNotMissed() {
        FolderChanges.Version look =
                TestDatabase.inTransaction(slow -> EmailUpdates.setRead(slow, mails.get(0).id, true)
                        .call(() -> EmailUpdates.setRead(DATABASE, mails.get(1).id, true))
                        .chain(() -> FolderChanges.now(DATABASE)));

        assertThat(since(look).orElseThrow()).contains(1);
    }

    @Test
    void theWholeFolderMustBeReadAfterALongTimeARestoreOrTooManyChanges() {
        FolderChanges.Version look = now();
        assertThat(since(new FolderChanges.Version(
                        look.oldestWriter(), look.time().minus(Duration.ofHours(1)))))
                .isEmpty();
        assertThat(since(new FolderChanges.Version(look.oldestWriter() + 1_000_000, look.time())))
                .isEmpty();

        await(Sql.of(
                        "insert into mailbox.folder_changes select ?, false, generate_series(0, ?::int)",
                        inbox.mailboxId(),
                        FolderChanges.MOST)
                .update(DATABASE));
        assertThat(since(look)).isEmpty();
    }

    @Test
    void aBulkChangeIsToldOnceItHasBeenWritten() {
        FolderChanges.Version look = now();
        await(BulkChanges.deleteAll(DATABASE, inbox.mailboxId()));
        assertThat(since(look)).isEmpty();

        TestDatabase.inTransaction(transaction -> BulkChanges.step(transaction, inbox.mailboxId()));
        assertThat(since(look).orElseThrow()).hasSize(6);
    }

    private static FolderChanges.Version now() {
        return await(FolderChanges.now(DATABASE));
    }

    private Optional<List<Integer>> since(FolderChanges.Version look) {
        return await(FolderChanges.between(DATABASE, inbox, look, now()));
    }
}
