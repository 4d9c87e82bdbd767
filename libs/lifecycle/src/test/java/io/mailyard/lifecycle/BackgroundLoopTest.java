package io.mailyard.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.runtime.StartupEvent;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class BackgroundLoopTest {
    @Test
    @Timeout(20)
    void aFailedTurnIsMadeAgainANudgeEndsTheSleepAndAStopEndsTheLoop() throws InterruptedException {
        var turns = new LinkedBlockingQueue<Thread>();
        var failed = new AtomicBoolean();
        var loop = new BackgroundLoop("test-loop", Duration.ZERO, Duration.ZERO) {
            @Override
            protected Duration turn() throws IOException {
                if (!failed.getAndSet(true)) {
                    throw new IOException("An outage");
                }
                turns.add(Thread.currentThread());
                return Duration.ofDays(1);
            }
        };

        loop.onStart(new StartupEvent());
        Thread thread = turns.take();
        loop.nudge();
        assertThat(turns.take()).isSameAs(thread);

        loop.finish();
        thread.join();
        assertThat(turns).isEmpty();
    }
}
