package io.mailyard.async;

import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.Vertx;
import jakarta.inject.Singleton;
import java.util.concurrent.Callable;

/** Runs work that blocks or computes on a worker thread, and goes on where the caller was. */
@Singleton
public record Blocking(Vertx vertx) {
    public <T> Uni<T> call(Callable<T> work) {
        return vertx.executeBlocking(work, false);
    }
}
