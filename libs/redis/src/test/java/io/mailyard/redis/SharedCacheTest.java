package io.mailyard.redis;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.StringValue;
import io.mailyard.settings.Settings;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import redis.embedded.RedisServer;

/** The races that the leases and holds are there for, played out on a real Redis. */
class SharedCacheTest {
    static final Vertx VERTX = Vertx.vertx();
    static RedisServer server;
    static SharedCache cache;

    final CacheKey key = CacheKey.token(UUID.randomUUID().toString());
    volatile String truth = "old";

    @BeforeAll
    static void start() throws IOException {
        server = RedisServer.newRedisServer()
                .bind("127.0.0.1")
                .port(freePort())
                .setting("save \"\"")
                .build();
        server.start();
        cache = new SharedCache(new RedisCommands(
                new RedisSettings(new Settings(Map.of(
                        "MAILYARD_REDIS_URL",
                        "redis://127.0.0.1:" + server.ports().get(0)))),
                VERTX));
    }

    @AfterAll
    static void stop() throws IOException {
        VERTX.close();
        server.stop();
    }

    @Test
    void aValueIsServedFromTheCacheUntilItsChangeIsAnnounced() {
        read();
        truth = "new";
        assertThat(read()).isEqualTo("old");

        change("newer");

        assertThat(read()).isEqualTo("newer");
    }

    @Test
    void aSlowReaderCannotPutAnOldValueBack() throws InterruptedException {
        var loading = new CountDownLatch(1);
        var loaded = new CompletableFuture<StringValue>();
        var slow = cache.get(key, StringValue.parser(), () -> {
                    loading.countDown();
                    return Uni.createFrom().completionStage(loaded);
                })
                .subscribeAsCompletionStage();
        loading.await();

        change("new");
        loaded.complete(StringValue.of("old"));
        slow.join();

        assertThat(read()).isEqualTo("new");
    }

    @Test
    void aWriterThatDiesAfterItsCommitLeavesNothingStale() {
        read();

        cache.hold(List.of(key)).await().indefinitely();
        assertThat(read()).isEqualTo("old");
        truth = "new";

        assertThat(read()).isEqualTo("new");
    }

    @Test
    void moreScriptsThanTheClientCanQueueAreAllAnsweredInOrder() {
        var commands = new RedisCommands(
                new RedisSettings(new Settings(Map.of(
                        "MAILYARD_REDIS_URL",
                        "redis://127.0.0.1:" + server.ports().get(0)))),
                VERTX);
        var counter = UUID.randomUUID().toString();
        // Writes wait out the pause, so the scripts gather behind the first.
        commands.send(Request.cmd(Command.CLIENT, "PAUSE", 500, "WRITE"))
                .await()
                .indefinitely();

        var answers = IntStream.range(0, 3_000)
                .mapToObj(each -> commands.eval("return redis.call('INCR', KEYS[1])", List.of(counter))
                        .subscribeAsCompletionStage())
                .toList();

        assertThat(answers.stream().map(answer -> answer.join().toInteger()))
                .containsExactlyElementsOf(
                        IntStream.rangeClosed(1, 3_000).boxed().toList());
    }

    private void change(String value) {
        cache.hold(List.of(key)).await().indefinitely();
        truth = value;
        cache.release(List.of(key)).await().indefinitely();
    }

    private String read() {
        return cache.get(key, StringValue.parser(), () -> Uni.createFrom().item(StringValue.of(truth)))
                .await()
                .indefinitely()
                .getValue();
    }

    private static int freePort() throws IOException {
        try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }
}
