package io.mailyard.mailports.loop;

import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.vertx.core.Context;
import io.vertx.core.impl.ContextInternal;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The event loop of one connection. All of the connection's state is touched there, so none of it needs a lock. */
public final class ConnectionLoop {
    private final Context context;

    public ConnectionLoop(Context context) {
        this.context = context;
    }

    /** May be called from any thread. */
    public void execute(Runnable work) {
        context.runOnContext(ignored -> work.run());
    }

    /** Goes on here, wherever the answer arrives. */
    public <T> Uni<T> adopt(Uni<T> call) {
        return call.emitOn(this::execute);
    }

    /** Likewise, and it fails if no answer has come in time. */
    public <T> Uni<T> adopt(Uni<T> call, Duration timeout) {
        // The loop's own timers wake no other thread.
        return adopt(call.ifNoItem()
                .after(timeout)
                .on(((ContextInternal) context).nettyEventLoop())
                .fail());
    }

    /** Runs on a worker thread. */
    public <T> Uni<T> blocking(Callable<T> work) {
        return Uni.createFrom()
                .emitter(result -> context.executeBlocking(work, false).onComplete(result::complete, result::fail));
    }

    /** Gives what cancels it. */
    public Runnable after(Duration delay, Runnable work) {
        long timer = context.owner().setTimer(Math.max(1, delay.toMillis()), ignored -> work.run());
        return () -> context.owner().cancelTimer(timer);
    }

    /** Until the step gives false. Other connections get their turn between steps, and the stack does not grow. */
    public Uni<Void> repeat(Supplier<Uni<Boolean>> step) {
        return Uni.createFrom().emitter(end -> next(step, end));
    }

    public <T> Uni<Void> each(List<T> items, Function<T, Uni<?>> step) {
        Iterator<T> rest = items.iterator();
        return repeat(() -> rest.hasNext()
                ? step.apply(rest.next()).replaceWith(rest::hasNext)
                : Uni.createFrom().item(false));
    }

    public <T> Uni<Void> inBatches(List<T> items, int size, Function<List<T>, Uni<?>> step) {
        return each(
                IntStream.iterate(0, start -> start < items.size(), start -> start + size)
                        .mapToObj(start -> items.subList(start, Math.min(start + size, items.size())))
                        .toList(),
                step);
    }

    private void next(Supplier<Uni<Boolean>> step, UniEmitter<? super Void> end) {
        execute(() -> Uni.createFrom()
                .deferred(step::get)
                .subscribe()
                .with(
                        more -> {
                            if (more) {
                                next(step, end);
                            } else {
                                end.complete(null);
                            }
                        },
                        end::fail));
    }
}
