package io.mailyard.lifecycle;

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
        assertThat(new ThreadsCheck().call().getStatus()).isEqualTo(HealthCheckResponse.Status.UP);

        run("dies", () -> {
            throw new StackOverflowError();
        });

        HealthCheckResponse answer = new ThreadsCheck().call();
        assertThat(answer.getStatus()).isEqualTo(HealthCheckResponse.Status.DOWN);
        assertThat(answer.getData().orElseThrow()).containsEntry("ends", true).containsEntry("dies", false);
    }

    @Test
    void aLoopIsStuckOnlyWhileItLeavesAQuestionOpenForTooLong() {
        List<Runnable> waiting = new ArrayList<>();
        var probe = new ExecutorProbe(waiting::add);

        assertThat(probe.answersWithin(Duration.ZERO)).isTrue();
        assertThat(probe.answersWithin(Duration.ofHours(1))).isTrue();
        assertThat(probe.answersWithin(Duration.ZERO)).isFalse();
        assertThat(waiting).hasSize(1);

        waiting.get(0).run();
        assertThat(probe.answersWithin(Duration.ZERO)).isTrue();
    }

    @Test
    void aLoopThatHasEndedDoesNotAnswer() {
        var ended = Executors.newSingleThreadExecutor();
        ended.shutdown();

        assertThat(new ExecutorProbe(ended).answersWithin(Duration.ofHours(1))).isFalse();
    }

    private static void run(String name, Runnable work) throws InterruptedException {
        Thread thread = ThreadsCheck.watch(new Thread(work, name));
        thread.start();
        thread.join();
    }
}
