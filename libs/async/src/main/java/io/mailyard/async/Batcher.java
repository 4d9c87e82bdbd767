package io.mailyard.async;

import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs one batch at a time: the items that are submitted meanwhile make the next. So an idle server handles an item at
 * once, and a busy one in bulk. No item joins a batch that has begun, so each sees every write that ended before it.
 */
public final class Batcher<I, O> {
    private record Entry<I, O>(
            I item, UniEmitter<? super O> result, @Nullable Context caller) {
        void onCaller(Runnable step) {
            if (caller == null) {
                step.run();
            } else {
                caller.runOnContext(ignored -> step.run());
            }
        }
    }

    private final Executor executor;
    private final Function<List<I>, Uni<List<O>>> work;
    private List<Entry<I, O>> waiting = new ArrayList<>();
    private boolean busy;

    /** The work starts on the executor, and gives a result for each item, in order. */
    public Batcher(Executor executor, Function<List<I>, Uni<List<O>>> work) {
        this.executor = executor;
        this.work = work;
    }

    /** Completes on the caller's Vert.x context, if it has one. */
    public Uni<O> submit(I item) {
        return Uni.createFrom().emitter(result -> {
            if (enqueue(new Entry<>(item, result, Vertx.currentContext()))) {
                executor.execute(this::runNext);
            }
        });
    }

    /** True if no batch is running, so that the caller must start one. */
    private synchronized boolean enqueue(Entry<I, O> entry) {
        waiting.add(entry);
        boolean idle = !busy;
        busy = true;
        return idle;
    }

    private synchronized List<Entry<I, O>> takeWaiting() {
        List<Entry<I, O>> taken = waiting;
        waiting = new ArrayList<>();
        busy = !taken.isEmpty();
        return taken;
    }

    private void runNext() {
        List<Entry<I, O>> batch = takeWaiting();
        if (!batch.isEmpty()) {
            Uni.createFrom()
                    .deferred(() -> work.apply(batch.stream().map(Entry::item).toList()))
                    .subscribe()
                    .with(results -> complete(batch, results), failure -> fail(batch, failure));
        }
    }

    private void complete(List<Entry<I, O>> batch, List<O> results) {
        for (int i = 0; i < batch.size(); i++) {
            Entry<I, O> entry = batch.get(i);
            O result = results.get(i);
            entry.onCaller(() -> entry.result().complete(result));
        }
        // After the results that are queued on the executor, since many lead straight to another item.
        executor.execute(this::runNext);
    }

    // Those that waited behind the batch fail too, or a frozen server would cost them two time-outs.
    private void fail(List<Entry<I, O>> batch, Throwable failure) {
        List<Entry<I, O>> behind = takeWaiting();
        Stream.concat(batch.stream(), behind.stream())
                .forEach(entry -> entry.onCaller(() -> entry.result().fail(failure)));
        if (!behind.isEmpty()) {
            runNext();
        }
    }
}
