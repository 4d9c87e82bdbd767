package io.mailyard.ingestion.session;

import io.mailyard.async.DaemonThreads;
import io.smallrye.mutiny.Uni;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/**
 * Threads for the steps of a session that block: a blob's upload, DNS, a wait for room in Kafka's producer. They are
 * not Quarkus's workers, which a slow name server would use up. A session takes one at a time, so the cap on connections bounds them.
 */
public final class Workers {
    private static final Executor THREADS = DaemonThreads.pool("smtp-worker");

    private Workers() {}

    /** It goes on in the worker's thread. */
    public static <T> Uni<T> call(Callable<T> work) {
        return callIf(true, work);
    }

    /** Work that is known not to block is done in the caller's thread. */
    static <T> Uni<T> callIf(boolean blocks, Callable<T> work) {
        Uni<T> result = Uni.createFrom().emitter(emitter -> {
            try {
                emitter.complete(work.call());
            } catch (Exception e) {
                emitter.fail(e);
            }
        });
        return blocks ? result.runSubscriptionOn(THREADS) : result;
    }

    static Uni<Void> run(Runnable work) {
        return call(Executors.callable(work)).replaceWithVoid();
    }

    public static Executor threads() {
        return THREADS;
    }
}
