package io.mailyard.tests.rig;

import java.util.Map;

/** The installations that tests share. Each starts once a run, when it is first asked for. */
public final class Installations {
    /** Short, so that a wait that finds nothing costs a test little. */
    public static final int WAIT_SECONDS = 3;

    private static final Map<String, String> SETTINGS = Map.of(
            "MAILYARD_WAIT", WAIT_SECONDS + "s", "MAILYARD_DOMAINS_DISPOSABLE", "temp.mailyard.test, bücher.test");

    private Installations() {}

    public static Mailyard standalone() {
        return Standalone.INSTANCE;
    }

    /** Every service as a process of its own, twice. */
    public static Mailyard split() {
        return Split.INSTANCE;
    }

    private static final class Standalone {
        static final Mailyard INSTANCE = new Mailyard("standalone", SETTINGS).start();
    }

    private static final class Split {
        static final Mailyard INSTANCE = new Mailyard("split", SETTINGS, "--split", "--replicas", "2").start();
    }
}
