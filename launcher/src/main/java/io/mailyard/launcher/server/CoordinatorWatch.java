package io.mailyard.launcher.server;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import javax.management.InstanceNotFoundException;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * Notices when the broker has given up loading the consumer groups' offsets. No consumer gets a record after that, and
 * a single broker never tries again. It happens after a crash: the broker loads the offsets as their former leader and
 * again as their new one, and Kafka 4.1 can take the end of the first load for that of the second.
 */
final class CoordinatorWatch {
    private static final String FAILED_PARTITIONS = "kafka.server:type=group-coordinator-metrics,state=failed";
    private static final Duration EVERY = Duration.ofMillis(500);

    private final ObjectName metric;

    /** Throws unless a broker runs in this JVM. */
    CoordinatorWatch() throws JMException {
        metric = new ObjectName(FAILED_PARTITIONS);
        hasFailed();
    }

    /** Blocks. False if the broker stops first. */
    boolean awaitFailure() throws JMException, InterruptedException {
        try {
            while (!hasFailed()) {
                Thread.sleep(EVERY.toMillis());
            }
            return true;
        } catch (InstanceNotFoundException stopping) {
            return false;
        }
    }

    private boolean hasFailed() throws JMException {
        return ((Number) ManagementFactory.getPlatformMBeanServer().getAttribute(metric, "num-partitions")).longValue()
                > 0;
    }
}
