package io.mailyard.mailbox.store;

import static io.mailyard.async.Unis.await;
import static io.mailyard.mailbox.store.TestDatabase.DATABASE;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.database.Sql;
import io.mailyard.mailbox.store.TestMailbox.Mail;
import io.mailyard.proto.mail.EmailSummary;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchIndexTest {
    static final TestMailbox MAILBOX = new TestMailbox();

    @BeforeAll
    static void fill() {
        MAILBOX.store(
                mail("Zoë Müller", "zoe@billing.shop.test", "one", "Your invoices for the Straße are due."),
                mail("", "ann@shop.test", "two", "Are the invoices due? 請確認您的驗證碼 Привет, it's 100% o'clock"),
                mail("", "ann@shop.test", "three", "A needle. " + "Hay and more hay.\n".repeat(20_000)),
                mail("", "cy@x.test", "swollen", "\uFDFA".repeat(49_000)),
                mail("", "cy@x.test", "long", "中文邮件内容测试".repeat(500) + "测发票号码"));
        MAILBOX.index();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            invoice                 | two one
            INVOICES due            | two one
            "are due"               | one
            “are due”               | one
            invoices -strasse       | two
            needle OR one           | three one
            zoe muller              | one
            zoe@billing.shop.test   | one
            ann@shop.test           | three two
            驗證碼                   | two
            привет                  | two
            100% o'clock')&!\\\\:*  | two
            测发票                   | long
            證                      | two
            swollen                 | swollen
            invoice AND from:ann    | two
            subject:invoice         | ``
            absent                  | ``
            """)
    void aQueryIsTakenAsPeopleTypeIt(String query, String subjects) {
        List<EmailSummary> found =
                MAILBOX.list(TestMailbox.NEWEST_FIRST, SearchQuery.parse(query).among(MAILBOX.owner));

        assertThat(found.stream().map(EmailSummary::getSubject).collect(joining(" ")))
                .isEqualTo(subjects);
    }

    @Test
    void aQueryNeedsAWordAndCannotHaveTooMany() {
        assertThat(SearchQuery.parse("a ".repeat(SearchQuery.MAX_WORDS)).needsIndex())
                .isTrue();
        for (String query : List.of("!?", "a ".repeat(SearchQuery.MAX_WORDS + 1))) {
            assertThatThrownBy(() -> SearchQuery.parse(query)).isInstanceOf(SearchQuery.InvalidException.class);
        }
    }

    @Test
    void anEmailThatIsRemovedWhileItIsIndexedLeavesTheQueue() {
        var mailbox = new TestMailbox();
        var mail = new Mail("gone");
        mailbox.store(mail);
        List<SearchIndex.Pending> pending = await(SearchIndex.missingIn(DATABASE, mailbox.all, 10));
        await(Removal.remove(DATABASE, mailbox.all));

        assertThat(await(SearchIndex.add(DATABASE, List.of(pending.get(0).toEntry()))))
                .isZero();
        List<SearchIndex.Pending> left =
                TestDatabase.inTransaction(transaction -> SearchIndex.queued(transaction, 10_000));
        assertThat(left).extracting(one -> one.toEntry().emailId()).doesNotContain(mail.id);
    }

    @Test
    void whatAnEarlierReleaseIndexedIsIndexedAgainAndCountsAsMissingUntilThen() {
        var mailbox = new TestMailbox();
        var mail = new Mail("old").with(old -> old.content.setHtmlBody("<p>A parsnip"));
        mailbox.store(mail);
        mailbox.index();
        await(Sql.of("update mailbox.search_words set words = '', outdated = true where email_id = ?", mail.id)
                .update(DATABASE));
        assertThat(await(SearchIndex.missingIn(DATABASE, mailbox.all, 10))).hasSize(1);

        await(SearchIndex.add(
                DATABASE,
                await(SearchIndex.outdated(DATABASE, 10)).stream()
                        .map(SearchIndex.Pending::toEntry)
                        .toList()));

        assertThat(mailbox.subjects(SearchQuery.parse("parsnip").among(mailbox.owner)))
                .containsExactly("old");
        assertThat(await(SearchIndex.outdated(DATABASE, 10))).isEmpty();
    }

    private static Mail mail(String name, String address, String subject, String text) {
        return new Mail(subject).with(mail -> {
            mail.summary.setFromName(name).setFromEmail(address);
            mail.content.setTextBody(text);
        });
    }

    @Test
    void twoIndexersTakeDifferentEmailsAndASearchWaitsForNeither() {
        var mailbox = new TestMailbox();
        mailbox.store(mail("", "ann@x.test", "held", "A turnip."));

        List<SearchIndex.Pending> ofSecond = TestDatabase.inTransaction(first -> SearchIndex.queued(first, 1_000_000)
                .call(() -> SearchIndex.missingIn(DATABASE, mailbox.all, 10)
                        .chain(missing ->
                                SearchIndex.add(DATABASE, List.of(missing.get(0).toEntry()))))
                .chain(() -> DATABASE.transaction(second -> SearchIndex.queued(second, 10))));
        await(SearchIndex.mergePendingWords(DATABASE));

        assertThat(ofSecond).isEmpty();
        assertThat(mailbox.subjects(SearchQuery.parse("turnip").among(mailbox.owner)))
                .containsExactly("held");
    }
}
