package io.mailyard.async;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/** Runs steps that may hang, one after another. A step that overruns is left behind on its thread, and the rest go on. */
public final class TimeLimitedRunner {
    private static final long LOOK_MILLIS = 100;

    /** Its result is that of a future, which is cancelled if the step overran. */
    public static final class Step<T> extends FutureTask<T> {
        private final Runnable onOverrun;
        private volatile boolean running;
        // Looks, and not the clock, so that a pause of the whole process does not count against the step.
        private long looksLeft;

        /** After an overrun, the runnable is called before the next step begins. */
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

    /** Blocks until each step has ended or overrun. */
    public <T> void runAll(List<Step<T>> steps) throws InterruptedException {
        for (int next = 0; next < steps.size(); ) {
            next += runUntilOverrun(steps.subList(next, steps.size()));
        }
    }

    /** Gives how many steps are over. */
    private <T> int runUntilOverrun(List<Step<T>> steps) throws InterruptedException {
        CountDownLatch ended = new CountDownLatch(1);
        threads.execute(() -> {
            for (Step<T> step : steps) {
                step.run();
                if (step.isCancelled()) {
                    return;
                }
            }
            ended.countDown();
        });
        while (!ended.await(LOOK_MILLIS, TimeUnit.MILLISECONDS)) {
            for (int i = 0; i < steps.size(); i++) {
                Step<T> step = steps.get(i);
                if (step.running && --step.looksLeft < 0 && step.cancel(true)) {
                    step.onOverrun.run();
                    return i + 1;
                }
            }
        }
        return steps.size();
    }
}
