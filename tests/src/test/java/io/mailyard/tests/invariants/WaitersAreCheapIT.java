package io.mailyard.tests.invariants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Programs;
import java.io.File;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@OnReplicas
class WaitersAreCheapIT {
    static final int WAITERS = 400;

    final Mailyard mailyard = Installations.split();

    @Test
    void waitersHoldNoThreadAndNoConnection() {
        File threads = new File("/proc/" + mailyard.state().at("/pids/gateway").asLong() + "/task");
        Programs.need(threads.isDirectory(), "threads are counted through /proc");
        var api = mailyard.operator();
        String address = Mails.address();
        int threadsBefore = threads.list().length;
        // Earlier tests may have filled every service's pools.
        long postgresBefore = postgresConnections();
        long redisBefore = redisConnections();

        var waiters = IntStream.range(0, WAITERS)
                .mapToObj(i -> api.begin("/v1/inbox/" + address))
                .toList();
        await().during(Duration.ofSeconds(2)).until(() -> waiters.stream().noneMatch(CompletableFuture::isDone));
        // Were a pooled connection held by each waiter, this mail could not be stored or read before they gave up.
        String other = Mails.address();
        mailyard.send(other, Mails.titled("Meanwhile"));
        api.follow(other, 1);

        assertThat(waiters).noneMatch(waiter -> waiter.isDone());
        assertThat(threads.list().length - threadsBefore).isLessThan(WAITERS / 8);
        assertThat(postgresConnections() - postgresBefore).isLessThan(WAITERS / 4);
        assertThat(redisConnections() - redisBefore).isLessThan(WAITERS / 4);

        mailyard.send(address, Mails.titled("For all"));
        assertThat(waiters).allMatch(waiter -> waiter.join().body().contains("For all"));
    }

    private long postgresConnections() {
        return mailyard.servers().postgres().number("select count(*) from pg_stat_activity");
    }

    private long redisConnections() {
        return mailyard.servers().redis().run("CLIENT LIST").lines().count();
    }
}
