package io.mailyard.platform;

import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Lets only so many bytes of memory-hungry work run at once. The rest waits in line, holding no thread. */
public final class ByteBudget {
    private final Set<Share> line = new LinkedHashSet<>();
    private final long total;
    private long used;

    public ByteBudget(long total) {
        this.total = total;
    }

    /** The caller must release the share, whether or not it got its turn. More than the total runs alone. */
    public Share share(long bytes) {
        return new Share(Math.min(bytes, total));
    }

    private void admit() {
        List<Runnable> admitted = new ArrayList<>();
        synchronized (this) {
            for (Iterator<Share> waiting = line.iterator(); waiting.hasNext(); ) {
                Share next = waiting.next();
                if (used + next.bytes > total) {
                    break;
                }
                waiting.remove();
                used += next.bytes;
                next.running = true;
                admitted.add(next.start);
            }
        }
        admitted.forEach(Runnable::run);
    }

    public final class Share {
        private final long bytes;
        private Runnable start = () -> {};
        private boolean running;
        private boolean released;

        private Share(long bytes) {
            this.bytes = bytes;
        }

        /** Completes where the caller was, when there is room. Never, if the share is released first. */
        public Uni<Void> turn() {
            return Uni.createFrom().<Void>emitter(this::queue);
        }

        /** Releasing twice is harmless. */
        public void release() {
            synchronized (ByteBudget.this) {
                line.remove(this);
                used -= running ? bytes : 0;
                running = false;
                released = true;
            }
            admit();
        }

        private void queue(UniEmitter<? super Void> emitter) {
            Context context = Vertx.currentContext();
            synchronized (ByteBudget.this) {
                start = context == null
                        ? () -> emitter.complete(null)
                        : () -> context.runOnContext(ignored -> emitter.complete(null));
                if (!released) {
                    line.add(this);
                }
            }
            admit();
        }
    }
}
