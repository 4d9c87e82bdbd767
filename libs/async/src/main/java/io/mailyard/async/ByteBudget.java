package io.mailyard.async;

import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lets only so many bytes of memory-hungry work run at once. The rest waits in line, holding no thread.
 *
 * <p>Small work has a reserve beside the total, so that a line of huge work cannot hold it up. What passes the line
 * takes nothing of the total, so it delays none of the work that it passes.
 */
public final class ByteBudget {
    private static final int RESERVE_DIVISOR = 8;

    private final Set<Share> line = new LinkedHashSet<>();
    private final Room main;
    private final Room reserve;

    public ByteBudget(long total) {
        this.main = new Room(total);
        this.reserve = new Room(total / RESERVE_DIVISOR);
    }

    /** The caller must release the share, whether or not it got its turn. More than the total counts as the total. */
    public Share share(long bytes) {
        return new Share(Math.min(bytes, main.size));
    }

    private void admit() {
        List<Runnable> admitted = new ArrayList<>();
        synchronized (this) {
            boolean passing = false;
            for (Iterator<Share> waiting = line.iterator(); waiting.hasNext(); ) {
                Share next = waiting.next();
                passing |= !main.fits(next);
                Room room = passing ? reserve : main;
                if (!room.fits(next)) {
                    continue;
                }
                waiting.remove();
                room.used += next.bytes;
                next.runsIn = room;
                admitted.add(next.start);
            }
        }
        admitted.forEach(Runnable::run);
    }

    private static final class Room {
        private final long size;
        private long used;

        Room(long size) {
            this.size = size;
        }

        boolean fits(Share share) {
            return used + share.bytes <= size;
        }
    }

    public final class Share {
        private final long bytes;
        private Runnable start = () -> {};
        private @Nullable Room runsIn;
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
                if (runsIn != null) {
                    runsIn.used -= bytes;
                }
                runsIn = null;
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
