package io.mailyard.launcher.process;

import io.mailyard.launcher.port.Port;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Something that the supervisor keeps running. */
public interface Program {
    Duration USUAL_TIME_TO_STOP = Duration.ofSeconds(12);

    /** In the order of stopping: applications finish their work while the servers still answer. */
    enum Tier {
        APPLICATION,
        SERVER
    }

    /** Runs a preparatory command to its end, logged and stopped like the program itself. */
    @FunctionalInterface
    interface Steps {
        void run(ProcessBuilder step) throws IOException, InterruptedException;
    }

    ProcessName name();

    Tier tier();

    Map<Port, Integer> ports();

    /** Puts in place whatever is missing, before every start, and gives the command to run. */
    ProcessBuilder prepare(Steps steps) throws IOException, InterruptedException;

    boolean isReady();

    /** What the program says that it still waits for. */
    default List<String> awaited() {
        return List.of();
    }

    /** It is killed if it takes longer. */
    default Duration timeToStop() {
        return USUAL_TIME_TO_STOP;
    }

    /** The signal that asks for an orderly stop, as {@code kill -s} names it. */
    default String stopSignal() {
        return "TERM";
    }
}
