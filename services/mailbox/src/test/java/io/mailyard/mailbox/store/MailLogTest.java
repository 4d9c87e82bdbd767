package io.mailyard.mailbox.store;

import static io.mailyard.async.Unis.await;
import static io.mailyard.mailbox.store.TestDatabase.DATABASE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.mailbox.store.TestMailbox.Mail;
import io.mailyard.model.Ids;
import io.mailyard.model.Times;
import io.mailyard.proto.common.LogRange;
import io.mailyard.proto.mailbox.MailLogEntry;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MailLogTest {
    final TestMailbox mailbox = new TestMailbox();
    final MailLogQuery own = MailLogQuery.within(List.of(mailbox.all));

    @Test
    void anEmailsArrivalReadsTheSameBeforeAndAfterItsRemoval() {
        var expired =
                new Mail("expired").with(mail -> mail.expiresAt = Instant.now().minusSeconds(1));
        var deleted = new Mail("deleted").with(mail -> mail.content.setMessageId("<" + mail.id + "@x.test>"));
        mailbox.store(expired, deleted);
        List<MailLogEntry> arrivals = all(own, 10);

        await(Removal.remove(DATABASE, mailbox.all));

        assertThat(arrivals).hasSize(2);
        assertThat(all(own.withOutcome(Outcome.STORED), 10)).isEqualTo(arrivals);
        assertThat(all(own.inTransaction(expired.transactionId), 10))
                .extracting(MailLogEntry::getOutcome)
                .containsExactly("expired", "stored");
        assertThat(all(MailLogQuery.ofEverybody().withMessageId(deleted.content.getMessageId()), 10))
                .extracting(MailLogEntry::getOutcome)
                .containsExactly("deleted", "stored");
    }

    @Test
    void pagesSkipAndRepeatNothingThoughThousandsOfEntriesHaveOneTime() {
        mailbox.fill(Removal.STEP + 1);
        await(Removal.remove(DATABASE, mailbox.all));
        mailbox.fill(3);

        assertThat(all(own, 500)).hasSize(2 * (Removal.STEP + 1) + 3).doesNotHaveDuplicates();
    }

    @Test
    void aReleaseMovesTheEmailCountsItAnewAndLeavesItsBlockInTheLog() {
        var blocked =
                new Mail("blocked").with(mail -> mail.summary.setBlocked(true)).with(mail -> mail.detail = "A rule.");
        mailbox.store(blocked, new Mail("later"));
        var email = await(Emails.findLive(DATABASE, List.of(blocked.id), EmailColumns.EMAIL))
                .get(0);

        boolean first = TestDatabase.inTransaction(transaction -> BlockedEmails.release(transaction, email));
        boolean second = TestDatabase.inTransaction(transaction -> BlockedEmails.release(transaction, email));

        assertThat(List.of(first, second)).containsExactly(true, false);
        assertThat(mailbox.subjects()).containsExactly("later", "blocked");
        assertThat(await(new EmailList(mailbox.all, false, null, List.of()).count(DATABASE)))
                .isEqualTo(2);
        assertThat(await(new EmailList(mailbox.all, true, null, List.of()).count(DATABASE)))
                .isZero();
        assertThat(all(own.inTransaction(blocked.transactionId), 10))
                .extracting(MailLogEntry::getOutcome, MailLogEntry::getDetail)
                .containsExactly(tuple("stored", "It was released."), tuple("blocked", "A rule."));
    }

    @Test
    void aFloodOfRefusalsPushesOutOnlyOlderRefusalsAndAgeTakesTheRest() {
        await(Sql.of("create database trimmed").update(DATABASE));
        Database alone = TestDatabase.migrated("trimmed", "latest");
        Instant now = Instant.now();
        List<MailLog.Entry> entries = new ArrayList<>();
        IntStream.range(0, 12_000).forEach(i -> entries.add(entry(now.minusMillis(i), Outcome.REFUSED, null)));
        entries.add(entry(now.minus(Duration.ofDays(6)), Outcome.SENT, Ids.next()));
        entries.add(entry(now.minus(Duration.ofDays(8)), Outcome.BOUNCED, Ids.next()));
        await(MailLog.add(alone, entries));

        MailLog.TABLE.trim(alone, Duration.ofDays(7), 2);

        assertThat(await(own.read(alone, LogRange.newBuilder().setLimit(10).build()))
                        .entries())
                .extracting(
                        MailLogEntry::getOutcome,
                        entry -> Times.fromProto(entry.getAt()).toEpochMilli())
                .containsExactly(
                        tuple("refused", now.toEpochMilli()),
                        tuple("refused", now.toEpochMilli() - 1),
                        tuple("sent", now.minus(Duration.ofDays(6)).toEpochMilli()));
    }

    private MailLog.Entry entry(Instant at, Outcome outcome, UUID emailId) {
        return new MailLog.Entry(
                at,
                Ids.next(),
                outcome,
                "no address\0",
                new MailLog.Mail(mailbox.owner, "", "", null, emailId, ""),
                "");
    }

    private static List<MailLogEntry> all(MailLogQuery query, int pageSize) {
        List<MailLogEntry> entries = new ArrayList<>();
        var range = LogRange.newBuilder().setLimit(pageSize);
        while (true) {
            var page = await(query.read(DATABASE, range.build()));
            entries.addAll(page.entries());
            if (page.nextBefore().isEmpty()) {
                return entries;
            }
            range.setBefore(page.nextBefore().get());
        }
    }
}
