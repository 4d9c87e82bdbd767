package io.mailyard.async;

import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/** Begins a job only when the earlier jobs of its key have ended. In front of a shared queue, it makes the keys take turns. */
public final class OneAtATime<K> {
    private final Map<K, CompletableFuture<Boolean>> lastJobs = new ConcurrentHashMap<>();

    /** Completes on the caller's Vert.x context, if it has one. The job runs even if its caller has gone. */
    public <T> Uni<T> run(K key, Supplier<Uni<T>> job) {
        return Uni.createFrom().emitter(result -> {
            Context caller = Vertx.currentContext();
            Executor home = caller == null ? Runnable::run : task -> caller.runOnContext(ignored -> task.run());
            CompletableFuture<Boolean> ended = new CompletableFuture<>();
            CompletableFuture<Boolean> earlier = lastJobs.put(key, ended);
            Uni.createFrom()
                    .completionStage(earlier == null ? CompletableFuture.completedFuture(true) : earlier)
                    .emitOn(home)
                    .chain(job::get)
                    .eventually(() -> {
                        lastJobs.remove(key, ended);
                        ended.complete(true);
                    })
                    .subscribe()
                    .with(result::complete, result::fail);
        });
    }
}
