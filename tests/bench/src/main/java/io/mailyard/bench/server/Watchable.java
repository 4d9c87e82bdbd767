package io.mailyard.bench.server;

import io.mailyard.bench.process.Daemon;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** A server that can tell of one mail's arrival without being polled. */
public interface Watchable extends Server {
    String WATCHED = "watched";

    /** Completes with {@link System#nanoTime} when the next mail for the watched mailbox can be read. */
    CompletableFuture<Long> watch() throws IOException, InterruptedException;

    /** Its process, where that is a child of this one. */
    default Optional<Daemon> daemon() {
        return Optional.empty();
    }
}
