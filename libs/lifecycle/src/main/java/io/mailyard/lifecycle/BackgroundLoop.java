package io.mailyard.lifecycle;

import io.quarkus.logging.Log;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Work that repeats for as long as the service runs. A bean that extends this gets a thread, which does a turn of work
 * and then sleeps until the time that the turn gave is up, or it is nudged. A turn that fails is logged and made again.
 */
public abstract class BackgroundLoop {
    private static final Duration LAST_TURN = Duration.ofSeconds(1);

    private final Semaphore nudges = new Semaphore(0);
    private final String name;
    private final Duration firstPause;
    private final Duration pauseAfterFailure;
    private volatile @Nullable Thread thread;
    private volatile boolean stopped;

    protected BackgroundLoop(String name, Duration firstPause, Duration pauseAfterFailure) {
        this.name = name;
        this.firstPause = firstPause;
        this.pauseAfterFailure = pauseAfterFailure;
    }

    /** May block. Gives how long to sleep. */
    protected abstract Duration turn() throws Exception;

    /** Ends the sleep. A nudge during a turn brings one more turn. */
    public final void nudge() {
        nudges.release();
    }

    public final void onStart(@Observes StartupEvent event) {
        Thread started = ThreadsCheck.watch(new Thread(this::run, name));
        thread = started;
        started.setDaemon(true);
        started.start();
    }

    public final void onStop(@Observes Stop.Work stop) {
        stop.waitFor(this::finish);
    }

    /** Stops after the turn in hand, which is cut short only if it takes long. */
    protected void finish() throws InterruptedException {
        stopped = true;
        nudge();
        Thread running = thread;
        if (running != null) {
            running.join(LAST_TURN.toMillis());
            running.interrupt();
        }
    }

    private void run() {
        for (Duration pause = firstPause; !stopped; ) {
            try {
                nudges.tryAcquire(pause.toNanos(), TimeUnit.NANOSECONDS);
                nudges.drainPermits();
                pause = stopped ? pause : turn();
            } catch (Exception | StackOverflowError | OutOfMemoryError e) {
                if (!stopped) {
                    Log.warnf("%s failed, and will try again: %s", name, e);
                }
                pause = pauseAfterFailure;
            }
        }
    }
}
