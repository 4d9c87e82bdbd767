package io.mailyard.mailbox.store;

import static io.mailyard.async.Unis.await;
import static io.mailyard.mailbox.store.TestDatabase.DATABASE;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.database.SqlExecutor;
import io.mailyard.mailbox.store.TestMailbox.Mail;
import io.mailyard.proto.mailbox.ThreadDigest;
import io.mailyard.proto.mailbox.ThreadSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThreadingTest {
    final TestMailbox mailbox = new TestMailbox();

    @ParameterizedTest
    @ValueSource(strings = {"abcd", "dcba", "acdb", "cadb"})
    void aConversationIsOneThreadInAnyOrderOfArrival(String order) {
        List<UUID> announced = new ArrayList<>();
        for (char letter : (order + "x").toCharArray()) {
            mailbox.store(mail(letter));
            announced.add(UUID.fromString(
                    mailbox.list(TestMailbox.NEWEST_FIRST).get(0).getThreadId()));
        }

        List<ThreadSummary> threads = threads();
        assertThat(threads).extracting(ThreadSummary::getEmailCount).containsExactly(1L, 4L);
        assertThat(threads).extracting(ThreadSummary::getSubject).containsExactly("x", order.substring(0, 1));
        assertThat(threads)
                .extracting(thread -> thread.getLatest().getSubject())
                .containsExactly("x", order.substring(3));
        // Also by an id that was given out before two threads turned out to be one.
        for (UUID id : announced.subList(0, 4)) {
            assertThat(await(ThreadLists.find(DATABASE, id)))
                    .contains(new WithOwner<>(mailbox.owner, announced.get(0)));
        }
    }

    @Test
    void eachInboxHasThreadsOfItsOwn() {
        var other = new TestMailbox();
        other.store(mail('a'));
        var answer = mail('b');
        mailbox.store(answer);

        assertThat(threads()).extracting(ThreadSummary::getId).containsExactly(answer.id.toString());
    }

    @Test
    void eachConditionMayHoldForAnotherEmailOfTheThread() {
        mailbox.store(mail('a').with(mail -> mail.summary.addLabels("todo")), mail('b'), mail('x'));

        assertThat(threads(Condition.labelled("todo"), Condition.subject("b")))
                .extracting(ThreadSummary::getSubject)
                .containsExactly("a");
        assertThat(threads(Condition.labelled("todo"), Condition.subject("x"))).isEmpty();
    }

    @Test
    void aDigestHasEachSenderOnceAndEveryAttachmentUpToItsLimit() {
        var first =
                mail('a').with(mail -> mail.summary.setFromEmail("ann@x.test").setHasAttachments(true));
        IntStream.rangeClosed(0, ThreadDigests.MOST).forEach(i -> first.content.addAttachmentsBuilder());
        mailbox.store(
                first,
                mail('b').with(mail -> mail.summary.setFromEmail("bo@x.test").setFromName("Bo")),
                mail('c').with(mail -> mail.summary.setFromEmail("ann@x.test")));

        ThreadDigest digest = await(ThreadDigests.addTo(DATABASE, mailbox.all, threads()))
                .get(0)
                .getDigest();

        assertThat(digest.getSendersList()).containsExactly("ann@x.test", "Bo <bo@x.test>");
        assertThat(digest.getAttachmentsCount()).isEqualTo(ThreadDigests.MOST);
        assertThat(digest.getLastUniqueMessageId()).isEqualTo("<c@x.test>");
    }

    @Test
    void aPageOfDigestsTakesTwoQueriesUnlessItsContentsAreLarge() {
        mailbox.store(IntStream.range(0, 100)
                .mapToObj(i -> new Mail("No. " + i).with(mail -> {
                    mail.summary.setFromEmail(i + "@x.test").setHasAttachments(true);
                    mail.content.addAttachmentsBuilder().setFilename(i + ".pdf");
                }))
                .toArray(Mail[]::new));
        List<ThreadSummary> page = await(ThreadLists.read(
                DATABASE, mailbox.all, List.of(), List.of(), new PageRange(0, Long.MAX_VALUE, true, 100, 0)));
        AtomicInteger queries = new AtomicInteger();
        SqlExecutor counting = (sql, values) -> {
            queries.incrementAndGet();
            return DATABASE.execute(sql, values);
        };

        List<ThreadSummary> digested = await(ThreadDigests.addTo(counting, mailbox.all, page));

        assertThat(queries).hasValue(2);
        assertThat(digested).hasSize(100).allSatisfy(thread -> {
            String number = thread.getSubject().substring(4);
            assertThat(thread.getDigest().getSendersList()).containsExactly(number + "@x.test");
            assertThat(thread.getDigest().getAttachmentsList())
                    .extracting(file -> file.getAttachment().getFilename())
                    .containsExactly(number + ".pdf");
        });
        assertThat(await(ThreadDigests.addTo(counting, mailbox.all, page, 100))).isEqualTo(digested);
        assertThat(queries).hasValueGreaterThan(4);
    }

    private List<ThreadSummary> threads(Condition... conditions) {
        return await(ThreadLists.read(
                DATABASE, mailbox.all.shown(), List.of(conditions), List.of(), TestMailbox.NEWEST_FIRST));
    }

    /** Each of a to d answers the one before, and d says so only in References. */
    private static Mail mail(char letter) {
        var mail = new Mail(Character.toString(letter));
        mail.content.setMessageId("<" + letter + "@x.test>");
        switch (letter) {
            case 'b' -> mail.content.setInReplyTo("<a@x.test>");
            case 'c' -> mail.content.setInReplyTo("<b@x.test>");
            case 'd' -> mail.content.addReferences("<b@x.test>").addReferences("<c@x.test>");
            default -> {}
        }
        return mail;
    }
}
