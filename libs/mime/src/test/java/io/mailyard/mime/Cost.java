package io.mailyard.mime;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** What a piece of work took of its thread. */
record Cost(long cpuNanos, long allocatedBytes) {
    private static final ThreadMXBean THREAD = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    static Cost of(Runnable work) {
        long cpu = THREAD.getCurrentThreadCpuTime();
        long allocated = THREAD.getCurrentThreadAllocatedBytes();
        work.run();
        return new Cost(THREAD.getCurrentThreadCpuTime() - cpu, THREAD.getCurrentThreadAllocatedBytes() - allocated);
    }
}
