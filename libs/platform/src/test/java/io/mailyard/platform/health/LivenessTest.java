package io.mailyard.platform.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.junit.jupiter.api.Test;

class LivenessTest {
    @Test
    void aThreadThatEndsIsWellAndOneThatDiesIsNot() throws InterruptedException {
        run("ends", () -> {});
        assertThat(new VitalThreads().call().getStatus()).isEqualTo(HealthCheckResponse.Status.UP);

        run("dies", () -> {
            throw new StackOverflowError();
        });

        HealthCheckResponse answer = new VitalThreads().call();
        assertThat(answer.getStatus()).isEqualTo(HealthCheckResponse.Status.DOWN);
        assertThat(answer.getData().orElseThrow()).containsEntry("ends", true).containsEntry("dies", false);
    }

    @Test
    void aLoopIsStuckOnlyWhileItLeavesAQuestionOpenForTooLong() {
        List<Runnable> waiting = new ArrayList<>();
        var pulse = new Pulse(waiting::add);

        assertThat(pulse.beatsWithin(Duration.ZERO)).isTrue();
        assertThat(pulse.beatsWithin(Duration.ofHours(1))).isTrue();
        assertThat(pulse.beatsWithin(Duration.ZERO)).isFalse();
        assertThat(waiting).hasSize(1);

        waiting.get(0).run();
        assertThat(pulse.beatsWithin(Duration.ZERO)).isTrue();
    }

    @Test
    void aLoopThatHasEndedHasNoPulse() {
        var ended = Executors.newSingleThreadExecutor();
        ended.shutdown();

        assertThat(new Pulse(ended).beatsWithin(Duration.ofHours(1))).isFalse();
    }

    private static void run(String name, Runnable work) throws InterruptedException {
        Thread thread = VitalThreads.watch(new Thread(work, name));
        thread.start();
        thread.join();
    }
}
