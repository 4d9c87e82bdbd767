package io.mailyard.mailbox.store;

import static io.mailyard.async.Unis.await;
import static io.mailyard.mailbox.store.TestDatabase.DATABASE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.async.Unis;
import io.mailyard.mailbox.store.TestMailbox.Mail;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailSummary;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class EmailUpdatesTest {
    final TestMailbox mailbox = new TestMailbox();

    @Test
    void labelsKeepTheirOrderAndRemovingWinsOverAdding() {
        mailbox.store(new Mail("one")
                .with(mail -> mail.summary.addLabels("b").addLabels("a").setRead(true)));

        int most = await(EmailUpdates.label(DATABASE, mailbox.all, List.of("c", "b", "d"), List.of("a", "d"), null));

        EmailSummary email = mailbox.list(TestMailbox.OLDEST_FIRST).get(0);
        assertThat(email.getLabelsList()).containsExactly("b", "c").hasSize(most);
        assertThat(email.getRead()).isTrue();
    }

    @Test
    void aTransactionThatFailsChangesNothingAndStillRunsItsLastSteps() {
        var mail = new Mail("one");
        mailbox.store(mail);
        var ran = new AtomicBoolean();

        assertThatThrownBy(() -> TestDatabase.inTransaction(transaction -> {
                    transaction.afterwards(() -> Unis.done().invoke(() -> ran.set(true)));
                    return EmailUpdates.setRead(transaction, mail.id, true)
                            .onItem()
                            .failWith(() -> new IllegalStateException("no"));
                }))
                .hasMessage("no");

        assertThat(read(mail).getSummary().getRead()).isFalse();
        assertThat(ran).isTrue();
    }

    private static Email read(Mail mail) {
        return await(Emails.findLive(DATABASE, List.of(mail.id), EmailColumns.EMAIL))
                .get(0)
                .value();
    }
}
