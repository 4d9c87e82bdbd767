package io.mailyard.async;

import static org.assertj.core.api.Assertions.assertThat;

import io.smallrye.mutiny.Uni;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class OneAtATimeTest {
    @Test
    void aJobWaitsOnlyForThoseOfItsKeyWhetherTheyFailOrNot() {
        var turns = new OneAtATime<String>();
        var first = new CompletableFuture<String>();

        var failed =
                turns.run("a", () -> Uni.createFrom().completionStage(first)).subscribeAsCompletionStage();
        var second = turns.run("a", () -> Uni.createFrom().item("second")).subscribeAsCompletionStage();
        var other = turns.run("b", () -> Uni.createFrom().item("other")).subscribeAsCompletionStage();

        assertThat(other).isCompletedWithValue("other");
        assertThat(second).isNotDone();
        first.completeExceptionally(new IllegalStateException());
        assertThat(failed).isCompletedExceptionally();
        assertThat(second).isCompletedWithValue("second");
    }
}
