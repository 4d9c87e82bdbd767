package io.mailyard.tests.invariants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Programs;
import java.io.File;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/**
 * Compares what few waiters hold with what many do. The installation is new, since threads that an earlier test left
 * idle in a pool could be taken unnoticed. Its connection pools are tiny, so that waiters who held a few would starve
 * the rest.
 */
@OnReplicas
class WaitersAreCheapIT {
    static final int FEW = 20;
    static final int MANY = 1_000;
    static final int POOL = 4;

    /** The JVM and the timed jobs start a few threads of their own accord. */
    static final int STRAY_THREADS = 10;

    record Held(long threads, long postgres, long redis) {}

    final Mailyard mailyard = Installations.separate(
            "waiters",
            Map.of(
                    "MAILYARD_WAIT", "5m",
                    "MAILYARD_PLANS_PRO_WAITS", Integer.toString(MANY + 1),
                    "MAILYARD_PLANS_PRO_RATE", "100000",
                    "MAILYARD_POSTGRES_CONNECTIONS", Integer.toString(POOL),
                    "QUARKUS_REDIS_MAX_POOL_SIZE", Integer.toString(POOL)));
    final String address = Mails.address();
    final List<CompletableFuture<HttpResponse<String>>> waiters = new ArrayList<>();

    @AfterEach
    void stop() {
        mailyard.stop();
    }

    @Test
    void waitersHoldNoThreadAndNoConnection() {
        Programs.need(new File("/proc/self/task").isDirectory(), "threads are counted through /proc");
        // A plan with limits, since a request of any other goes on without Redis.
        Account account = mailyard.start().account("pro");

        Held byFew = heldBy(FEW, account);
        Held byMany = heldBy(MANY, account);

        System.out.printf("%d waiters: %s; %d waiters: %s%n", FEW, byFew, MANY, byMany);
        assertThat(byMany.threads() - byFew.threads()).as("more threads").isLessThanOrEqualTo(STRAY_THREADS);
        assertThat(byMany.postgres() - byFew.postgres())
                .as("more connections to PostgreSQL")
                .isLessThanOrEqualTo(POOL);
        assertThat(byMany.redis() - byFew.redis())
                .as("more connections to Redis")
                .isLessThanOrEqualTo(POOL);
        mailyard.send(address, Mails.titled("For all"));
        assertThat(waiters).allMatch(waiter -> waiter.join().body().contains("For all"));
    }

    private Held heldBy(int count, Account account) {
        while (waiters.size() < count) {
            IntStream.range(0, FEW).forEach(i -> waiters.add(account.session().begin("/v1/inbox/" + address)));
            awaitAllAsleep(account);
        }
        String other = Mails.address();
        mailyard.send(other, Mails.titled("Meanwhile"));
        account.session().get("/v1/inbox/" + other + "?timeout=60").then().statusCode(200);
        awaitAllAsleep(account);
        return new Held(
                new File("/proc/" + mailyard.state().at("/pids/gateway").asLong() + "/task").list().length,
                mailyard.servers()
                        .postgres()
                        .number("select count(*) from pg_stat_activity where backend_type = 'client backend'"),
                mailyard.servers().redis().run("CLIENT LIST").lines().count());
    }

    /** A wait takes its place under the cap once it has looked and found nothing. */
    private void awaitAllAsleep(Account account) {
        await().pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofSeconds(30))
                .failFast(() -> assertThat(waiters.stream()
                                .filter(CompletableFuture::isDone)
                                .map(waiter -> waiter.join().body()))
                        .as("answers to waits that should be held")
                        .isEmpty())
                .untilAsserted(() -> assertThat(mailyard.servers().redis().run("ZCARD mailyard:waits:" + account.id()))
                        .isEqualTo(":" + waiters.size()));
    }
}
