package io.mailyard.mailbox.store;

import static io.mailyard.async.Unis.await;
import static io.mailyard.mailbox.store.TestDatabase.DATABASE;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.mailbox.store.TestMailbox.Mail;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RemovalTest {
    final TestMailbox mailbox = new TestMailbox();

    @Test
    void removalGoesOnPastItsStepAndSparesOtherMail() {
        var other = new TestMailbox();
        other.store(new Mail("other"));
        mailbox.store(Stream.generate(() -> new Mail("many"))
                .limit(2 * Removal.STEP + 1)
                .toArray(Mail[]::new));

        await(Removal.removeInSteps(DATABASE, mailbox.all));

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
        assertThat(await(Emails.find(DATABASE, mail.id, EmailColumns.ID))).isEmpty();
        assertThat(mailbox.subjects()).containsExactly("live");
    }
}
