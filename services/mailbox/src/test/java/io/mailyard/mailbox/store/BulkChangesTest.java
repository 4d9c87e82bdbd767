package io.mailyard.mailbox.store;

import static io.mailyard.async.Unis.await;
import static io.mailyard.mailbox.store.TestDatabase.DATABASE;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.mailbox.store.TestMailbox.Mail;
import io.mailyard.model.Ids;
import io.mailyard.model.Times;
import io.mailyard.proto.mail.Email;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BulkChangesTest {
    static final int MANY = 2 * BulkChanges.STEP + 1;

    final TestMailbox mailbox = new TestMailbox();
    final UUID id = mailbox.owner.mailboxId();

    @Test
    void deletedMailIsGoneAtOnceAndItsRowsFollowWhileLaterMailStays() {
        Mail last = mailbox.fill(MANY).get(MANY - 1);
        mailbox.index();

        await(BulkChanges.deleteAll(DATABASE, id));
        mailbox.store(new Mail("later"));

        for (long rows : List.of(MANY + 1L, BulkChanges.STEP + 2L, 2L, 1L)) {
            assertThat(mailbox.rows()).isEqualTo(rows);
            assertThat(mailbox.subjects()).containsExactly("later");
            assertThat(mailbox.total()).isEqualTo(1);
            assertThat(mailbox.subjects(SearchQuery.parse("2000").among(mailbox.owner)))
                    .isEmpty();
            assertThat(await(ThreadLists.read(DATABASE, mailbox.all, List.of(), List.of(), TestMailbox.NEWEST_FIRST)))
                    .hasSize(1);
            assertThat(find(last).live()).isEmpty();
            step().ifPresent(step -> assertThat(step.expired()).isZero());
        }
        assertThat(step()).isEmpty();
    }

    @Test
    void aShorterRetentionHoldsAtOnceAndCountsFromStoring() {
        List<Mail> old = mailbox.fill(MANY);
        age(Duration.ofHours(2));
        var young = new Mail("young");
        mailbox.store(young);

        keepFor(3_600L);

        for (int expired : List.of(0, MANY)) {
            assertThat(expired == 0 ? 0 : finish()).isEqualTo(expired);
            assertThat(mailbox.subjects()).containsExactly("young");
            assertThat(mailbox.total()).isEqualTo(1);
            assertThat(find(old.get(0)).expiredAt())
                    .isBetween(Instant.now().minus(Duration.ofMinutes(70)), Instant.now());
            assertThat(lifeOf(young)).contains(Duration.ofHours(1));
        }
        assertThat(mailbox.rows()).isEqualTo(1);
    }

    @Test
    void aLongerRetentionSavesMailFromTheSweepAndBringsNoExpiredMailBack() {
        var live = new Mail("live").with(mail -> mail.expiresAt = Instant.now().plusSeconds(3_600));
        mailbox.store(
                live,
                new Mail("expired").with(mail -> mail.expiresAt = Instant.now().minusSeconds(1)));

        keepFor(null);
        // The time that is still in its row passes.
        await(Sql.of("update mailbox.emails set expires_at = now() where id = ?", live.id)
                .update(DATABASE));
        await(Removal.removeExpired(DATABASE, 10_000));
        finish();

        assertThat(mailbox.subjects()).containsExactly("live");
        assertThat(lifeOf(live)).isEmpty();
    }

    @Test
    void aRetentionThatIsReplacedHalfWayHasExpiredAllThatItCovered() {
        mailbox.fill(MANY);
        age(Duration.ofHours(2));
        var young = new Mail("young");
        mailbox.store(young);

        keepFor(3_600L);
        step();
        keepFor(86_400L);
        keepFor(null);

        assertThat(mailbox.subjects()).containsExactly("young");
        finish();
        assertThat(mailbox.rows()).isEqualTo(1);
        assertThat(lifeOf(young)).isEmpty();
    }

    @Test
    void mailThatAnEarlierVersionLeftBehindIsRemovedAfterTheUpgrade() {
        await(Sql.of("create database released").update(DATABASE));
        Database released = TestDatabase.migrated("released", "8");
        UUID account = Ids.next();
        await(Tombstones.addAccount(released, account));
        await(Sql.of("""
                insert into mailbox.emails (id, position, address, tag, account_id, mailbox_id, envelope_from, from_email,
                    from_name, subject, preview_text, has_attachments, blocked, size, content, raw)
                select gen_random_uuid(), n, 'a@x.test', '', account, box, '', '', '', '', '', false, false, 2000, '', ''
                from generate_series(1, 3) n, (values (?::uuid, ?::uuid), (?, null), (null, null)) owners (account, box)""", Ids.next(), Ids.next(), account).update(released));

        Database upgraded = TestDatabase.migrated("released", "latest");
        await(upgraded.transaction(transaction -> BulkChanges.step(transaction, null)));
        await(Removal.removeExpired(upgraded, 100));

        List<Long> left = await(
                Sql.of("select count(*), count(account_id), (select sum(bytes)::bigint from mailbox.disposable_totals)")
                        .add("from mailbox.emails")
                        .single(upgraded, row -> List.of(row.getLong(0), row.getLong(1), row.getLong(2))));
        assertThat(left).containsExactly(3L, 0L, 6_000L);
    }

    private void age(Duration by) {
        await(Sql.of("update mailbox.emails set position = position - ? where mailbox_id = ?", by.toNanos() / 1_000, id)
                .update(DATABASE));
    }

    private void keepFor(Long seconds) {
        TestDatabase.inTransaction(transaction ->
                BulkChanges.holdSteps(transaction, id).chain(() -> BulkChanges.setRetention(transaction, id, seconds)));
    }

    private Optional<BulkChanges.Step> step() {
        return TestDatabase.inTransaction(transaction -> BulkChanges.step(transaction, id));
    }

    /** Gives how many expired. */
    private int finish() {
        return Stream.generate(this::step)
                .takeWhile(Optional::isPresent)
                .mapToInt(step -> step.get().expired())
                .sum();
    }

    private static EmailLookups.Found<Email> find(Mail mail) {
        return await(new EmailLookups(DATABASE).find(mail.id, EmailColumns.EMAIL))
                .orElseThrow();
    }

    private static Optional<Duration> lifeOf(Mail mail) {
        return Optional.of(find(mail).live().orElseThrow())
                .filter(Email::hasExpiresAt)
                .map(email -> Duration.between(
                        Times.ofPosition(email.getSummary().getPosition()), Times.fromProto(email.getExpiresAt())));
    }
}
