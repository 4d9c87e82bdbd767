package io.mailyard.telemetry;

import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Problem;
import java.time.Duration;
import org.jboss.logging.Logger;

/** Logs why something was refused as unavailable, or is stuck. An outage fails every request, so repeats are only counted. */
public final class OutageLog {
    private static final Logger LOG = Logger.getLogger(OutageLog.class);
    private static final LogLimit LIMIT = new LogLimit(Duration.ofSeconds(10), 20);
    private static final int DEEPEST_CAUSE = 5;
    private static final int LONGEST_LINE = 1_000;

    private OutageLog() {}

    /** The subject is what was refused, such as "A request". */
    public static void record(String subject, Throwable failure) {
        warn(subject + " was refused as unavailable: " + describe(failure));
    }

    /** The subject is work that is tried again by itself, such as an outbox. */
    public static void stuck(String subject, Throwable failure) {
        warn(subject + " is stuck, and will keep trying. " + describe(failure));
    }

    private static void warn(String line) {
        LIMIT.admit(line, System.nanoTime())
                .ifPresent(leftOut ->
                        LOG.warn(leftOut == 0 ? line : line + " (" + leftOut + " earlier refusals were not logged)"));
    }

    /** What the caller is told, then each cause. One line, since part of it is another server's text. */
    static String describe(Throwable failure) {
        StringBuilder text = new StringBuilder(
                Refusal.problemOf(failure).map(Problem::getMessage).orElse(""));
        Throwable cause = failure instanceof Refusal ? failure.getCause() : failure;
        for (int depth = 0; cause != null && depth < DEEPEST_CAUSE; depth++) {
            text.append(" Cause: ").append(cause);
            cause = cause.getCause();
        }
        return text.substring(0, Math.min(text.length(), LONGEST_LINE))
                .replaceAll("\\p{Cc}", " ")
                .strip();
    }
}
