package io.mailyard.imap.session;

import io.mailyard.mailports.loop.ConnectionLoop;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Wakes an IDLE. A wake-up while it is busy is kept, and any number of them count as one. */
public final class IdleSignal {
    private final ConnectionLoop loop;
    private @Nullable UniEmitter<? super Void> waiter;
    private boolean pending;

    IdleSignal(ConnectionLoop loop) {
        this.loop = loop;
    }

    public void wake() {
        UniEmitter<? super Void> woken = waiter;
        waiter = null;
        pending = woken == null;
        if (woken != null) {
            woken.complete(null);
        }
    }

    /** Completes at the next wake-up, or when the time is up. */
    public Uni<Void> next(Duration atMost) {
        return Uni.createFrom().emitter(woken -> {
            waiter = woken;
            if (pending) {
                wake();
            } else {
                woken.onTermination(loop.after(atMost, this::wake));
            }
        });
    }
}
