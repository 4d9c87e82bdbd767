package io.mailyard.async;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class SharedWorkTest {
    final SharedWork<String, String> work = new SharedWork<>("test", 1);
    final CountDownLatch release = new CountDownLatch(1);
    final List<String> ran = new CopyOnWriteArrayList<>();

    @Test
    void callersOfOneKeyShareAJobAndOneThatNobodyWaitsForIsNotBegun() {
        var first = ask("first", true);
        var gone = ask("shared", false);
        var abandoned = ask("abandoned", false);
        var waiting = ask("shared", true);
        release.countDown();

        assertThat(List.of(first.join(), gone.join(), waiting.join())).containsExactly("first", "shared", "shared");
        assertThatThrownBy(abandoned::join).isInstanceOf(CancellationException.class);
        assertThat(ask("shared", true).join()).isEqualTo("shared");
        assertThat(ran).containsExactly("first", "shared", "shared");
    }

    @Test
    void aJobStopsAtItsCheckOnceItsCallerHasLeftAndTheNextOneRuns() {
        var waits = new AtomicBoolean(true);
        var stopped = work.submit("long", waits::get, checkWanted -> {
                    waits.set(false);
                    checkWanted.run();
                    return "too late";
                })
                .subscribeAsCompletionStage();
        release.countDown();

        assertThatThrownBy(stopped::join).isInstanceOf(CancellationException.class);
        assertThat(ask("next", true).join()).isEqualTo("next");
    }

    private CompletableFuture<String> ask(String key, boolean waits) {
        return work.submit(key, () -> waits, checkWanted -> {
                    release.await();
                    ran.add(key);
                    return key;
                })
                .subscribeAsCompletionStage();
    }
}
