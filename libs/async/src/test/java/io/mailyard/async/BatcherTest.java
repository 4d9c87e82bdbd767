package io.mailyard.async;

import static org.assertj.core.api.Assertions.assertThat;

import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BatcherTest {
    final List<List<String>> batches = new ArrayList<>();
    final List<CompletableFuture<Void>> running = new ArrayList<>();
    final Batcher<String, Integer> lengths = new Batcher<>(Runnable::run, batch -> {
        var end = new CompletableFuture<Void>();
        batches.add(batch);
        running.add(end);
        return Uni.createFrom()
                .completionStage(end)
                .replaceWith(batch.stream().map(String::length).toList());
    });

    @Test
    void whatComesDuringABatchMakesTheNextAndEachGetsItsOwnResult() {
        List<CompletableFuture<Integer>> results =
                Stream.of("a", "bb", "ccc").map(this::submit).toList();

        running.get(0).complete(null);
        running.get(1).complete(null);

        assertThat(batches).containsExactly(List.of("a"), List.of("bb", "ccc"));
        assertThat(results).extracting(CompletableFuture::join).containsExactly(1, 2, 3);
    }

    @Test
    void aFailureAlsoEndsThoseThatWaitedAndTheNextItemRuns() {
        List<CompletableFuture<Integer>> results =
                Stream.of("a", "bb").map(this::submit).toList();

        running.get(0).completeExceptionally(new IllegalStateException());
        CompletableFuture<Integer> later = submit("ccc");
        running.get(1).complete(null);

        assertThat(results).allMatch(CompletableFuture::isCompletedExceptionally);
        assertThat(later).isCompletedWithValue(3);
    }

    private CompletableFuture<Integer> submit(String item) {
        return lengths.submit(item).subscribeAsCompletionStage();
    }
}
