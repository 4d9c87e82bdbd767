package io.mailyard.mailbox.store;

import static io.mailyard.async.Unis.await;
import static io.mailyard.mailbox.store.TestDatabase.DATABASE;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.mailbox.store.TestMailbox.Mail;
import io.mailyard.model.Ids;
import io.mailyard.proto.mailbox.FolderMessage;
import java.util.List;
import org.junit.jupiter.api.Test;

class MailFolderTest {
    final TestMailbox mailbox = new TestMailbox();
    final MailFolder inbox = new MailFolder(mailbox.owner.mailboxId(), false);

    @Test
    void uidsRiseInTheOrderOfArrivalAndAreNeverUsedAgain() {
        var second = new Mail("second");
        var third = new Mail("third");
        mailbox.store(
                new Mail("first"),
                new Mail("blocked").with(mail -> mail.summary.setBlocked(true)),
                new Mail("sent").with(mail -> mail.summary.setOutgoing(true)),
                second);
        assertThat(number(inbox).uidNext()).isEqualTo(3);

        await(Removal.remove(DATABASE, Selection.ofIds(List.of(second.id))));
        mailbox.store(third);

        assertThat(number(inbox).uidNext()).isEqualTo(4);
        assertThat(messages(inbox)).extracting(FolderMessage::getUid).containsExactly(1, 3);
        assertThat(await(FolderMessages.of(inbox).above(1).list(DATABASE, 10)))
                .extracting(FolderMessages::idOf)
                .containsExactly(third.id);
    }

    @Test
    void seenIsTheEmailsReadMarkAndAnyFlagChangesTheDigest() {
        mailbox.store(new Mail("one"));
        number(inbox);
        FolderMessages.Totals before = await(FolderMessages.of(inbox).totals(DATABASE));

        await(FolderMessages.write(
                DATABASE,
                List.of(messages(inbox).get(0).toBuilder()
                        .addFlags("$Junk")
                        .addFlags(FolderMessages.SEEN)
                        .build())));

        FolderMessages.Totals after = await(FolderMessages.of(inbox).totals(DATABASE));
        assertThat(messages(inbox).get(0).getFlagsList()).containsExactly("$Junk", FolderMessages.SEEN);
        assertThat(mailbox.subjects(Condition.labelled("unread"))).isEmpty();
        assertThat(List.of(before.unseen(), after.unseen())).containsExactly(1, 0);
        assertThat(after.digest()).isNotEqualTo(before.digest());
    }

    @Test
    void aSentCopyIsFiledAgainOnlyOnceAndThenHasANewUid() {
        var sent = new MailFolder(mailbox.owner.mailboxId(), true);
        var copy = new Mail("copy").with(mail -> mail.summary.setOutgoing(true));
        copy.content.setMessageId("<a@x.test>");
        mailbox.store(copy);
        number(sent);
        assertThat(await(sent.unfiledSentCopy(DATABASE, "<a@x.test>"))).contains(copy.id);

        await(sent.fileAgain(DATABASE, copy.id));

        assertThat(messages(sent)).extracting(FolderMessage::getUid).containsExactly(2);
        assertThat(await(sent.unfiledSentCopy(DATABASE, "<a@x.test>"))).isEmpty();
    }

    @Test
    void aMailboxThatIsGoneHasNoFolder() {
        assertThat(TestDatabase.inTransaction(new MailFolder(Ids.next(), false)::numberNewMail))
                .isEmpty();
    }

    private static MailFolder.Counters number(MailFolder folder) {
        return TestDatabase.inTransaction(folder::numberNewMail).orElseThrow();
    }

    private static List<FolderMessage> messages(MailFolder folder) {
        return await(FolderMessages.of(folder).list(DATABASE, 10));
    }

    @Test
    void aLargeFolderIsNumberedInSteps() {
        mailbox.fill(MailFolder.STEP + 1);

        assertThat(number(inbox)).extracting("uidNext", "complete").containsExactly(MailFolder.STEP + 1, false);
        assertThat(number(inbox)).extracting("uidNext", "complete").containsExactly(MailFolder.STEP + 2, true);
    }
}
