package io.mailyard.imap.session;

import io.mailyard.imap.connection.Loop;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Wakes an IDLE. A ring while it is busy is kept, and any number of them count as one. */
public final class Doorbell {
    private final Loop loop;
    private @Nullable UniEmitter<? super Void> waiter;
    private boolean rung;

    Doorbell(Loop loop) {
        this.loop = loop;
    }

    public void ring() {
        UniEmitter<? super Void> woken = waiter;
        waiter = null;
        rung = woken == null;
        if (woken != null) {
            woken.complete(null);
        }
    }

    /** Completes at the next ring, or when the time is up. */
    public Uni<Void> next(Duration atMost) {
        return Uni.createFrom().emitter(woken -> {
            waiter = woken;
            if (rung) {
                ring();
            } else {
                woken.onTermination(loop.after(atMost, this::ring));
            }
        });
    }
}
