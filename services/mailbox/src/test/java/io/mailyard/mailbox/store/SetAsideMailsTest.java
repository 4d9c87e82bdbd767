package io.mailyard.mailbox.store;

import static io.mailyard.async.Unis.await;
import static io.mailyard.mailbox.store.TestDatabase.DATABASE;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.mailyard.database.Sql;
import io.mailyard.model.Ids;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class SetAsideMailsTest {
    static final SetAsideMails.Failure OUTAGE = new SetAsideMails.Failure("outage", "why");

    final TestMailbox mailbox = new TestMailbox();
    final UUID id = mailbox.fill(1).get(0).id;

    @Test
    void aMailIsSetAsideOnceWaitsLongerEachTimeAndIsDroppedOnceItsEmailIsRemoved() {
        assertThat(List.of(add(id), add(id))).containsExactly(true, false);
        await(Sql.of("update mailbox.set_aside set attempts = 5000, next_try = now() where email_id = ?", id)
                .update(DATABASE));
        await(Removal.remove(DATABASE, mailbox.all));

        assertThat(await(SetAsideMails.takeDue(DATABASE)).orElseThrow())
                .extracting("emailId", "record", "removed", "ownerGone")
                .containsExactly(id, ByteString.copyFromUtf8("record"), true, false);
        assertThat(await(SetAsideMails.takeDue(DATABASE))).isEmpty();

        await(SetAsideMails.remove(DATABASE, id));
        assertThat(add(id)).as("a replay of the removed email").isFalse();
    }

    @Test
    void theRecipientsOfOneBlobWaitTogetherAndANewCauseStartsTheClockAgain() {
        UUID other = Ids.next();
        add(id);
        add(other);
        await(Sql.of("update mailbox.set_aside set next_try = now(), attempts = 8, since = now() - interval '1 hour'")
                .update(DATABASE));
        UUID tried = await(SetAsideMails.takeDue(DATABASE)).orElseThrow().emailId();

        assertThat(await(SetAsideMails.noteFailure(DATABASE, tried, OUTAGE)))
                .isGreaterThanOrEqualTo(Duration.ofHours(1));
        assertThat(await(SetAsideMails.takeDue(DATABASE))).isEmpty();
        assertThat(await(SetAsideMails.noteFailure(DATABASE, tried, new SetAsideMails.Failure("parser", ""))))
                .isZero();
        List.of(id, other).forEach(each -> await(SetAsideMails.remove(DATABASE, each)));
    }

    private boolean add(UUID email) {
        return await(SetAsideMails.add(
                DATABASE, email, mailbox.owner, ByteString.copyFromUtf8("record"), List.of("key"), OUTAGE));
    }
}
