package io.mailyard.launcher.process;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** The pause before a restart. It doubles while a process keeps dying, and starts over once one has lasted. */
final class Backoff {

    private static final Duration FIRST = Duration.ofMillis(250);
    private static final Duration LONGEST = Duration.ofSeconds(8);
    private static final Duration LASTED = Duration.ofSeconds(30);

    private Duration next = FIRST;

    Duration after(Duration lifetime) {
        Duration pause = lifetime.compareTo(LASTED) >= 0 ? FIRST : next;
        next = Collections.min(List.of(pause.multipliedBy(2), LONGEST));
        return pause;
    }
}
