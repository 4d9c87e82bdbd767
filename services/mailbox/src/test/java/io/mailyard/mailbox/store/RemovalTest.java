package io.mailyard.mailbox.store;

import static io.mailyard.async.Unis.await;
import static io.mailyard.mailbox.store.TestDatabase.DATABASE;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.database.Sql;
import io.mailyard.mailbox.store.TestMailbox.Mail;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RemovalTest {
    final TestMailbox mailbox = new TestMailbox();

    @Test
    void removalGoesOnPastItsStepAndSparesOtherMail() {
        var other = new TestMailbox();
        other.store(new Mail("other"));
        mailbox.fill(2 * Removal.STEP + 1);

        assertThat(await(Removal.remove(DATABASE, mailbox.all))).isEqualTo(2 * Removal.STEP + 1);

        assertThat(mailbox.subjects()).isEmpty();
        assertThat(other.subjects()).containsExactly("other");
    }

    @Test
    void aTombstoneStaysUntilItsBlobIsFreed() {
        var mail = new Mail("large").with(large -> {
            large.blobKey = "key";
            large.expiresAt = Instant.EPOCH;
        });
        mailbox.store(mail, new Mail("live"));
        var blob = new Tombstones.Blob(mail.id, "key");

        await(Removal.removeExpired(DATABASE, 100));
        await(Tombstones.forgetOlderThan(DATABASE, Duration.ZERO, 10_000));
        assertThat(await(Tombstones.blobsToFree(DATABASE, 100))).contains(blob);

        await(Tombstones.markFreed(DATABASE, List.of(blob)));
        await(Tombstones.forgetOlderThan(DATABASE, Duration.ZERO, 10_000));
        assertThat(await(new EmailLookups(DATABASE).find(mail.id, EmailColumns.ID)))
                .isEmpty();
        assertThat(mailbox.subjects()).containsExactly("live");
    }

    @Test
    void aRemoverGoesOnWhenAnotherHasTakenItsWholeStep() {
        mailbox.fill(Removal.STEP + 1_000);
        Sql oneStep = Sql.of(
                "select id from mailbox.emails where ? limit " + Removal.STEP, mailbox.all.conditionWithExpired());

        CompletableFuture<Long> second = TestDatabase.inTransaction(first -> Removal.step(first, oneStep, "")
                .map(step -> Removal.remove(DATABASE, mailbox.all).subscribeAsCompletionStage())
                .call(TestDatabase::untilOneWaits));

        assertThat(second.join()).isEqualTo(1_000);
        assertThat(mailbox.rows()).isZero();
    }

    @Test
    void aBlobThatCouldNotBeDeletedWaitsWhileOthersAreFreed() {
        var stuck = new Mail("stuck").with(mail -> mail.blobKey = "stuck");
        var next = new Mail("next").with(mail -> mail.blobKey = "next");
        mailbox.store(stuck, next);
        await(Removal.remove(DATABASE, mailbox.all));
        await(Sql.of("update mailbox.tombstones set removed_at = now() - interval '1 minute' where id = ?", stuck.id)
                .update(DATABASE));

        await(Tombstones.tryLater(DATABASE, List.of(new Tombstones.Blob(stuck.id, "stuck"))));

        assertThat(await(Tombstones.blobsToFree(DATABASE, 100)))
                .extracting(Tombstones.Blob::key)
                .contains("next")
                .doesNotContain("stuck");
        assertThat(await(Backlog.of(DATABASE)).undeletableBlobs()).isEqualTo(1);
    }

    @Test
    void noRowOfARemovedEmailStaysThoughItWasWrittenWhileTheRemoverWaited() {
        Mail mail = mailbox.fill(1).get(0);
        mailbox.index();
        var folder = new MailFolder(mailbox.owner.mailboxId(), false);

        TestDatabase.inTransaction(numbering -> folder.numberNewMail(numbering)
                        .map(counters -> Removal.remove(DATABASE, mailbox.all).subscribeAsCompletionStage())
                        .call(TestDatabase::untilOneWaits))
                .join();

        for (String table : List.of("email_bodies", "search_words", "folder_messages")) {
            assertThat(TestDatabase.number(
                            Sql.of("select count(*) from mailbox." + table + " where email_id = ?", mail.id)))
                    .as(table)
                    .isZero();
        }
    }

    @Test
    void removingAnEmailReadsNoOtherKeysThoughPostgresTakesTheTableForEmpty() {
        new TestMailbox().store(withMessageIds(300));
        mailbox.store(withMessageIds(3));
        Sql read = Sql.of("select pg_stat_get_xact_tuples_returned('mailbox.thread_keys_pkey'::regclass)");

        long keysRead = TestDatabase.inTransaction(transaction -> Sql.of("set local enable_seqscan = off")
                .update(transaction)
                .call(() -> TestDatabase.takeForEmpty("thread_keys").update(transaction))
                .call(() -> Sql.of("discard plans").update(transaction))
                .chain(() -> read.single(transaction, row -> row.getLong(0)))
                .call(() -> Removal.remove(transaction, mailbox.all))
                .chain(before -> read.single(transaction, row -> row.getLong(0) - before)));

        assertThat(keysRead).isEqualTo(3);
        assertThat(
                        TestDatabase.number(
                                Sql.of(
                                        "select count(*) from mailbox.thread_keys where email_id not in (select id from mailbox.emails)")))
                .isZero();
    }

    private static Mail[] withMessageIds(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> new Mail("m").with(mail -> mail.content.setMessageId("<" + i + "@x.test>")))
                .toArray(Mail[]::new);
    }
}
