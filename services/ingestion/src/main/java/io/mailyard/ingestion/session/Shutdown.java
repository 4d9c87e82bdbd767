package io.mailyard.ingestion.session;

import java.time.Duration;

/** Tells sessions when they must end. Each asks for itself, on its own event loop. */
public final class Shutdown {
    public static final Reply REPLY = new Reply(421, "4.3.2", "The server is shutting down. Try again shortly.");

    private volatile long graceEnds;
    private volatile boolean begun;

    public void begin(Duration grace) {
        graceEnds = System.nanoTime() + grace.toNanos();
        begun = true;
    }

    public boolean hasBegun() {
        return begun;
    }

    boolean ends(boolean mailInFlight) {
        return begun && (!mailInFlight || System.nanoTime() - graceEnds >= 0);
    }
}
