package io.mailyard.mailbox.store;

import static io.mailyard.async.Unis.await;
import static io.mailyard.mailbox.store.TestDatabase.DATABASE;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.database.Sql;
import io.mailyard.mailbox.store.TestMailbox.Mail;
import io.mailyard.model.Ids;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.Raw;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class DisposableMailTest {
    final TestMailbox flooded = TestMailbox.disposable();
    final TestMailbox quiet = TestMailbox.disposable();

    @AfterEach
    void nothingIsCountedOnceAllIsRemoved() {
        await(Removal.remove(DATABASE, Selection.ownedBy(Owner.NOBODY)));
        assertThat(total()).isZero();
        assertThat(await(DisposableMail.addressesOver(DATABASE, -1))).isEmpty();
    }

    @Test
    void anAddressOverItsCapLosesItsOldestMailAndATinyMailCountsAsAKibibyte() {
        quiet.fill(2);
        flooded.fill(DisposableMail.STEP + 3);
        assertThat(await(DisposableMail.addressesOver(DATABASE, 2_048))).containsExactly(flooded.address);

        for (int dropped : List.of(DisposableMail.STEP, 1, 0)) {
            assertThat(await(DisposableMail.dropOldestOf(DATABASE, flooded.address, 2_048))
                            .deleted())
                    .isEqualTo(dropped);
        }

        assertThat(flooded.subjects()).containsExactly("501", "502");
        assertThat(quiet.subjects()).hasSize(2);
    }

    @Test
    void overTheTotalTheOldestOfAnyAddressGoesAndNoAccountsMail() {
        var owned = new TestMailbox();
        owned.store(mail("owned", 1));
        quiet.store(mail("oldest", 2), mail("newest", 5));
        flooded.store(mail("old", 3), mail("new", 4));

        await(DisposableMail.dropOldest(DATABASE, 25_000));

        assertThat(Stream.of(owned, quiet, flooded).flatMap(inbox -> inbox.subjects().stream()))
                .containsExactly("owned", "newest", "new");
    }

    private static Mail mail(String subject, int hoursLeft) {
        return new Mail(subject).with(mail -> {
            mail.size = 10_000;
            mail.expiresAt = Instant.now().plus(Duration.ofHours(hoursLeft));
        });
    }

    @Test
    void sharedContentCountsOnceInTheTotalAndOnlyWhileDisposableMailHasIt() {
        UUID id = Ids.next();
        var packed = CompressedEmail.of(EmailContent.getDefaultInstance(), Raw.getDefaultInstance());
        TestDatabase.inTransaction(
                transaction -> SharedContents.insert(transaction, List.of(new SharedContents.Content(id, packed, 4))));
        for (TestMailbox inbox : List.of(quiet, flooded, flooded, new TestMailbox())) {
            inbox.store(mail("shared", 1).with(mail -> mail.contentId = id));
        }

        assertThat(total()).isEqualTo(10_000 + 3 * 1_024);
        assertThat(await(DisposableMail.addressesOver(DATABASE, 10_000))).containsExactly(flooded.address);
    }

    private static long total() {
        return TestDatabase.number(Sql.of("select sum(bytes)::bigint from mailbox.disposable_totals"));
    }
}
