package io.mailyard.mailbox.store;

import static io.mailyard.async.Unis.await;
import static io.mailyard.mailbox.store.TestDatabase.DATABASE;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.mailyard.mailbox.store.TestMailbox.Mail;
import io.mailyard.model.Ids;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.Raw;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class SharedContentsTest {
    final Mail first = new Mail("for all");
    final UUID id = first.id;
    final Tombstones.Blob blob = new Tombstones.Blob(id, id.toString());

    @Test
    void itIsReadAndSearchedByEachOwnerAndGoesWithItsLastEmail() {
        var ann = new TestMailbox();
        var disposable = TestMailbox.disposable();
        var late = new Mail("for all");
        receive(ann, first, 3);
        receive(disposable, new Mail("for all"), 3);
        for (TestMailbox inbox : List.of(disposable, ann)) {
            inbox.index();
            assertThat(inbox.subjects(SearchQuery.parse("needle").among(inbox.owner)))
                    .containsExactly("for all");
            assertThat(inbox.subjects(SearchQuery.parse("-needle").among(inbox.owner)))
                    .isEmpty();
            assertThat(await(SearchIndex.missingIn(DATABASE, inbox.all, 10))).isEmpty();
            await(Removal.remove(DATABASE, inbox.all));
        }

        assertThat(await(Tombstones.blobsToFree(DATABASE, 100)))
                .as("while a record is on its way")
                .doesNotContain(blob);
        receive(ann, late, 3);
        var stored = await(new EmailLookups(DATABASE).find(late.id, EmailColumns.EMAIL_WITH_RAW))
                .orElseThrow()
                .live()
                .orElseThrow();
        assertThat(stored.email().getContent().getTextBody()).isEqualTo("A needle");
        assertThat(stored.raw().getBlobKey()).isEqualTo(blob.key());

        await(Removal.remove(DATABASE, ann.all));
        assertThat(await(Tombstones.blobsToFree(DATABASE, 100))).contains(blob);
        assertThat(await(SharedContents.storedAmong(DATABASE, List.of(id)))).isEmpty();
    }

    @Test
    void oneWhoseOtherRecordsNeverCameIsRemovedUnlessAnEmailOrASetAsideMailHasIt() {
        var ann = new TestMailbox();
        UUID waiting = Ids.next();
        receive(ann, first, 3);
        assertThat(survivesTheSweep()).isTrue();

        await(Removal.remove(DATABASE, ann.all));
        await(SetAsideMails.add(
                DATABASE,
                waiting,
                ann.owner,
                ByteString.EMPTY,
                List.of(id.toString()),
                new SetAsideMails.Failure("", "")));
        assertThat(survivesTheSweep()).isTrue();

        await(SetAsideMails.remove(DATABASE, waiting));
        assertThat(survivesTheSweep()).isFalse();
        assertThat(await(Tombstones.blobsToFree(DATABASE, 100))).contains(blob);
    }

    private boolean survivesTheSweep() {
        await(SharedContents.removeAbandoned(DATABASE, Instant.now().plusSeconds(1)));
        return !await(SharedContents.storedAmong(DATABASE, List.of(id))).isEmpty();
    }

    private void receive(TestMailbox inbox, Mail mail, int sharedBy) {
        var packed = CompressedEmail.of(
                EmailContent.newBuilder().setTextBody("A needle").build(),
                Raw.newBuilder().setBlobKey(blob.key()).build());
        var content = new SharedContents.Content(id, packed, sharedBy);
        TestDatabase.inTransaction(transaction -> SharedContents.insert(transaction, List.of(content, content)));
        inbox.store(mail.with(shared -> shared.contentId = id));
    }
}
