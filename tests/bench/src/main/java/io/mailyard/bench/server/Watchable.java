package io.mailyard.bench.server;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;

/** A server that can tell of one mail's arrival without being polled. */
public interface Watchable extends Server {
    String WATCHED = "watched";

    /** Completes with {@link System#nanoTime} when the next mail for the watched mailbox can be read. */
    CompletableFuture<Long> watch() throws IOException, InterruptedException;
}
