package io.mailyard.tests.rig;

import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Does the same thing many times at once. */
public final class Crowd {
    private Crowd() {}

    public static <T> List<T> of(int size, IntFunction<T> member) {
        var gate = new Phaser(size);
        var results = IntStream.range(0, size)
                .mapToObj(i -> CompletableFuture.supplyAsync(
                        () -> {
                            gate.arriveAndAwaitAdvance();
                            return member.apply(i);
                        },
                        task -> new Thread(task).start()))
                .toList();
        return results.stream().map(CompletableFuture::join).toList();
    }

    /** How many of the requests got each status. */
    public static Map<Integer, Long> statuses(int size, IntFunction<HttpResponse<String>> request) {
        return of(size, request).stream()
                .collect(Collectors.groupingBy(HttpResponse::statusCode, Collectors.counting()));
    }
}
