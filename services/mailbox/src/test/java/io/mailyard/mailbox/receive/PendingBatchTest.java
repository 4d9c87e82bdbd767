package io.mailyard.mailbox.receive;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.proto.mail.AcceptedMail;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class PendingBatchTest {
    final List<String> acknowledged = new ArrayList<>();
    final List<CompletableFuture<Void>> storing = new ArrayList<>();
    final List<Integer> batchSizes = new ArrayList<>();
    final PendingBatch pending = new PendingBatch(mails -> {
        var stored = new CompletableFuture<Void>();
        storing.add(stored);
        batchSizes.add(mails.size());
        return Uni.createFrom().completionStage(stored);
    });

    @Test
    void onlyWhatWasStoredIsAcknowledgedAndInOrder() {
        hasRoomAfter("earlier", 1);
        hasRoomAfter("first", 1);
        hasRoomAfter("second", 1);
        assertThat(acknowledged).isEmpty();

        storing.get(0).complete(null);
        hasRoomAfter("late", 1);
        storing.get(1).complete(null);

        assertThat(acknowledged).containsExactly("earlier", "first", "second");
        assertThat(batchSizes).containsExactly(1, 2, 1);
    }

    @Test
    void anAcknowledgementThatFailsDropsNoPollThatWaits() {
        pending.add(new PendingBatch.Poll(List.of(AcceptedMail.getDefaultInstance()), () -> {
                    throw new IllegalStateException();
                }))
                .await()
                .indefinitely();
        hasRoomAfter("behind", 1);
        storing.get(0).complete(null);
        storing.get(1).complete(null);

        assertThat(acknowledged).containsExactly("behind");
    }

    @Test
    void itAsksForNoMoreOnceItHoldsAMebibyte() {
        assertThat(hasRoomAfter("first", 600_000)).isTrue();
        assertThat(hasRoomAfter("second", 600_000)).isFalse();

        storing.get(0).complete(null);
        storing.get(1).complete(null);
        assertThat(hasRoomAfter("third", 600_000)).isTrue();
    }

    private boolean hasRoomAfter(String name, long size) {
        var poll = new PendingBatch.Poll(
                List.of(AcceptedMail.newBuilder().setSize(size).build()), () -> acknowledged.add(name));
        return pending.add(poll).subscribeAsCompletionStage().isDone();
    }
}
