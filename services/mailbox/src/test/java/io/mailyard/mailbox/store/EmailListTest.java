package io.mailyard.mailbox.store;

import static io.mailyard.async.Unis.await;
import static io.mailyard.mailbox.store.TestDatabase.DATABASE;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.mailbox.store.TestMailbox.Mail;
import io.mailyard.proto.mail.EmailSummary;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EmailListTest {
    final TestMailbox mailbox = new TestMailbox();

    @Test
    void aSubstringMatchesInAnyCaseAndHasNoWildcards() {
        mailbox.store(new Mail("100% ÜBER"), new Mail("1000 uber_"));

        assertThat(mailbox.subjects(Condition.subject("über"))).containsExactly("100% ÜBER");
        assertThat(mailbox.subjects(Condition.subject("0%"))).containsExactly("100% ÜBER");
        assertThat(mailbox.subjects(Condition.subject("_"))).containsExactly("1000 uber_");
    }

    @ParameterizedTest
    @ValueSource(strings = {"DOE, J", "jane@", "Doe, Jane <jane@x.test>", "\"Doe, Jane\" <jane@x.test>"})
    void aSenderIsFoundAsTheApisWriteIt(String typed) {
        mailbox.store(
                new Mail("hers")
                        .with(mail -> mail.summary.setFromName("Doe, Jane").setFromEmail("jane@x.test")),
                new Mail("other"));

        assertThat(mailbox.subjects(Condition.from(typed))).containsExactly("hers");
    }

    @Test
    void aReceivedEmailWithNoAddresseesWasForItsInbox() {
        mailbox.store(new Mail("bare"), new Mail("named").with(mail -> mail.addressees = List.of("Bo <bo@y.test>")));

        assertThat(mailbox.subjects(Condition.to(mailbox.address))).containsExactly("bare");
        assertThat(mailbox.subjects(Condition.to("BO@"))).containsExactly("named");
    }

    @Test
    void anEmailsStateCountsAsLabels() {
        mailbox.store(
                new Mail("new").with(mail -> mail.summary.addLabels("todo")),
                new Mail("sent").with(mail -> mail.summary.setOutgoing(true).setRead(true)));

        assertThat(mailbox.subjects(Condition.labelled("unread"), Condition.labelled("todo")))
                .containsExactly("new");
        assertThat(mailbox.subjects(Condition.labelled("sent"))).containsExactly("sent");
        assertThat(mailbox.subjects(Condition.withoutLabels(List.of("received", "spam"))))
                .containsExactly("sent");
    }

    @Test
    void aPageLiesBetweenItsPositionsAndKnowsWhetherMoreFollow() {
        mailbox.store(new Mail("a"), new Mail("b"), new Mail("c"), new Mail("d"));
        long first = mailbox.list(TestMailbox.OLDEST_FIRST).get(0).getPosition();
        var list = new EmailList(mailbox.all, false, null, List.of());

        for (int limit : List.of(1, 2)) {
            Page<EmailSummary> page = await(new PageRange(first, first + 3, false, limit, 0)
                    .page(range -> list.read(DATABASE, range, EmailColumns.SUMMARY)));
            assertThat(page.items())
                    .extracting(EmailSummary::getSubject)
                    .isEqualTo(List.of("c", "b").subList(0, limit));
            assertThat(page.hasMore()).isEqualTo(limit == 1);
        }
    }

    @ParameterizedTest
    @CsvSource({"false, false, 1", "false, , 2", "true, , 1", ", , 3", "false, true, 1"})
    void aMailboxsTallyAgreesWithACountOfItsRows(Boolean blocked, Boolean outgoing, long expected) {
        mailbox.store(
                new Mail("shown"),
                new Mail("blocked").with(mail -> mail.summary.setBlocked(true)),
                new Mail("sent").with(mail -> mail.summary.setOutgoing(true)),
                new Mail("expired").with(mail -> mail.expiresAt = Instant.EPOCH));

        for (Selection selection : List.of(mailbox.all, Selection.ownedBy(Owner.account(mailbox.owner.accountId())))) {
            assertThat(await(new EmailList(selection, blocked, outgoing, List.of()).count(DATABASE)))
                    .isEqualTo(expected);
        }
    }

    @Test
    void aSelectionHasOnlyItsOwnersMailAndATagMatchesInAnyCase() {
        mailbox.store(new Mail("tagged").with(mail -> mail.summary.setTag("Äpfel")), new Mail("plain"));
        new TestMailbox().store(new Mail("another's").with(mail -> mail.summary.setTag("Äpfel")));

        assertThat(await(new EmailList(mailbox.all.tagged("äPFEL"), null, null, List.of())
                        .read(DATABASE, TestMailbox.OLDEST_FIRST, EmailColumns.SUMMARY)))
                .extracting(EmailSummary::getSubject)
                .containsExactly("tagged");
    }
}
