package io.mailyard.mailbox.receive;

import io.mailyard.async.Batcher;
import io.mailyard.async.Unis;
import io.mailyard.proto.mail.AcceptedMail;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/**
 * The polls that wait to be stored. The connector polls ahead, so under a steady trickle each poll holds a mail or two.
 * Stored one after another, they would queue; gathered, they are one batch. So batches grow with the load, and no mail waits for a timer.
 */
final class PendingBatch {
    /** Enough for a full batch of small mail, and little memory. */
    private static final long MOST_BYTES = 1 << 20;

    record Poll(List<AcceptedMail> mails, Runnable acknowledge) {
        long bytes() {
            return mails.stream()
                    .mapToLong(mail -> Math.max(mail.getSize(), 1 << 10))
                    .sum();
        }
    }

    private final Batcher<Poll, Poll> batcher = new Batcher<>(Runnable::run, this::storeAll);
    private final AtomicLong bytes = new AtomicLong();
    private final Function<List<AcceptedMail>, Uni<Void>> store;

    /** Storing must not fail: it tries until it succeeds. */
    PendingBatch(Function<List<AcceptedMail>, Uni<Void>> store) {
        this.store = store;
    }

    /** Completes when there is room for another poll. A poll is acknowledged once it is stored, oldest first. */
    Uni<Void> add(Poll poll) {
        boolean hasRoom = bytes.addAndGet(poll.bytes()) < MOST_BYTES;
        CompletableFuture<Poll> stored = batcher.submit(poll).subscribeAsCompletionStage();
        return hasRoom ? Unis.done() : Uni.createFrom().completionStage(stored).replaceWithVoid();
    }

    private Uni<List<Poll>> storeAll(List<Poll> polls) {

        List<AcceptedMail> mails =
                polls.stream().flatMap(poll -> poll.mails().stream()).toList();
        Uni<Void> stored = store.apply(mails).invoke(() -> polls.forEach(poll -> bytes.addAndGet(-poll.bytes())));
        // It must not fail: the batcher would drop the polls that wait, and a later offset would be committed past
        // them.
        return stored.call(() -> Unis.bestEffort(Unis.done()
                        .invoke(() -> polls.forEach(poll -> poll.acknowledge().run()))))
                .replaceWith(polls);
    }
}
