package io.mailyard.gateway.core.wait;

import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.vertx.core.Context;
import org.jspecify.annotations.Nullable;

/**
 * Tells one waiter when to look again. It is all that a waiter costs: no thread, no connection, and one flag however
 * many wake-ups come while the waiter is busy. Its state is touched only on the context that made it.
 */
final class Waiter {
    private final Context context;
    /** Set at first, since mail may have come before anybody watched. */
    private boolean due = true;

    private @Nullable UniEmitter<? super Void> sleeper;

    Waiter(Context context) {
        this.context = context;
    }

    /** Completes once there has been a wake-up since it last completed. */
    Uni<Void> next() {
        return Uni.createFrom().emitter(emitter -> {
            sleeper = emitter;
            release();
        });
    }

    /** Safe from any thread. */
    void wake() {
        context.runOnContext(ignored -> {
            due = true;
            release();
        });
    }

    private void release() {
        UniEmitter<? super Void> waiting = sleeper;
        if (due && waiting != null) {
            due = false;
            sleeper = null;
            waiting.complete(null);
        }
    }
}
