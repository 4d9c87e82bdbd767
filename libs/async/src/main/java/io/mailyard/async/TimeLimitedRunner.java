package io.mailyard.async;

import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/** Runs steps that may hang. A step that overruns is left behind on its thread, and the rest go on. */
public final class TimeLimitedRunner {
    private static final long LOOK_MILLIS = 100;

    /** Its result is that of a future, which is cancelled if the step overran. */
    public static final class Step<T> extends FutureTask<T> {
        private final Runnable onOverrun;
        private volatile boolean running;
        // Looks, and not the clock, so that a pause of the whole process does not count against the step.
        private long looksLeft;

        /** After an overrun, the runnable is called before another step takes its place. */
        public Step(Callable<T> work, Duration limit, Runnable onOverrun) {
            super(work);
            this.onOverrun = onOverrun;
            this.looksLeft = limit.toMillis() / LOOK_MILLIS;
        }

        /** Also after an overrun, for as long as the work ignores being interrupted. */
        public boolean isRunning() {
            return running;
        }

        @Override
        public void run() {
            running = true;
            super.run();
            running = false;
        }
    }

    private final Executor threads;

    public TimeLimitedRunner(String name) {
        this.threads = DaemonThreads.pool(name);
    }

    /** Begins the steps in their order, so many at once, and blocks until each has ended or overrun. */
    public <T> void runAll(List<Step<T>> steps, int atOnce) throws InterruptedException {
        Queue<Step<T>> waiting = new ConcurrentLinkedQueue<>(steps);
        CountDownLatch over = new CountDownLatch(steps.size());
        Runnable worker = () -> {
            for (Step<T> step = waiting.poll(); step != null; step = waiting.poll()) {
                step.run();
                if (step.isCancelled()) {
                    return;
                }
                over.countDown();
            }
        };
        for (int started = 0; started < Math.min(atOnce, steps.size()); started++) {
            threads.execute(worker);
        }
        while (!over.await(LOOK_MILLIS, TimeUnit.MILLISECONDS)) {
            for (Step<T> step : steps) {
                if (step.running && --step.looksLeft < 0 && step.cancel(true)) {
                    step.onOverrun.run();
                    over.countDown();
                    threads.execute(worker);
                }
            }
        }
    }
}
