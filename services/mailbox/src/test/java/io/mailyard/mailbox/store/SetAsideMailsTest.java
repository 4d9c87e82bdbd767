package io.mailyard.mailbox.store;

import static io.mailyard.async.Unis.await;
import static io.mailyard.mailbox.store.TestDatabase.DATABASE;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.mailyard.database.Sql;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class SetAsideMailsTest {
    final TestMailbox mailbox = new TestMailbox();
    final UUID id = mailbox.fill(1).get(0).id;

    @Test
    void aMailIsSetAsideOnceWaitsLongerEachTimeAndIsDroppedOnceItsEmailIsRemoved() {
        assertThat(List.of(add(), add())).containsExactly(true, false);
        await(Sql.of("update mailbox.set_aside set attempts = 5000, next_try = now() where email_id = ?", id)
                .update(DATABASE));
        await(Removal.remove(DATABASE, mailbox.all));

        assertThat(await(SetAsideMails.takeDue(DATABASE)).orElseThrow())
                .extracting("emailId", "record", "removed", "ownerGone")
                .containsExactly(id, ByteString.copyFromUtf8("record"), true, false);
        assertThat(await(SetAsideMails.takeDue(DATABASE))).isEmpty();

        await(SetAsideMails.remove(DATABASE, id));
        assertThat(add()).as("a replay of the removed email").isFalse();
    }

    private boolean add() {
        return await(SetAsideMails.add(
                DATABASE, id, mailbox.owner, ByteString.copyFromUtf8("record"), List.of("key"), "why"));
    }
}
