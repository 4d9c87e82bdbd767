package io.mailyard.tests.failover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Ports;
import io.mailyard.tests.servers.Authority;
import io.mailyard.tests.servers.RedisServer;
import io.mailyard.tests.servers.TcpProxy;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@OnReplicas
@Tag("production")
@Execution(ExecutionMode.SAME_THREAD)
class RedisFailoverIT {
    @Test
    void connectionsToADemotedOrSilentServerAreReplaced() throws Exception {
        var authority = new Authority();
        try (var first = new RedisServer();
                var second = new RedisServer();
                var address =
                        new TcpProxy(first.port(), authority.issue("redis").context())) {
            second.follow(first);
            Mailyard mailyard = Installations.separate(
                    "redis",
                    Map.of(
                            "MAILYARD_REDIS_URL",
                            "rediss://localhost:" + address.port(),
                            "MAILYARD_REDIS_PASSWORD",
                            RedisServer.PASSWORD,
                            "MAILYARD_REDIS_CA",
                            authority.pem(),
                            "MAILYARD_PLANS_FREE_RATE",
                            "1000"));
            try {
                Api limited = mailyard.start().account("free").newUserToken();
                awaitSteadyAnswers(limited);

                second.promote();
                address.pointAt(second.port());
                first.follow(second);
                awaitSteadyAnswers(limited);

                address.silence();
                awaitSteadyAnswers(limited);

            } finally {
                mailyard.stop();
            }
        }
    }

    @Test
    void aClusterStopsTheStart() {
        try (var cluster = new RedisServer("--cluster-enabled", "yes", "--cluster-port", "" + Ports.free())) {
            assertThat(cluster.run("CLUSTER ADDSLOTSRANGE 0 16383")).isEqualTo("+OK");
            Mailyard mailyard = Installations.separate(
                    "cluster",
                    Map.of(
                            "MAILYARD_REDIS_URL",
                            "redis://127.0.0.1:" + cluster.port(),
                            "MAILYARD_REDIS_PASSWORD",
                            RedisServer.PASSWORD));
            try {
                assertThat(mailyard.tryToStart(Map.of(), List.of())).isFalse();
                assertThat(mailyard.console()).contains("MAILYARD_REDIS_URL", "cluster mode");
            } finally {
                mailyard.stop();
            }
        }
    }

    /** More in a row than the pool has connections. */
    private static void awaitSteadyAnswers(Api limited) {
        await().atMost(Duration.ofSeconds(30))
                .until(() -> IntStream.range(0, 20)
                        .allMatch(each -> limited.statusOf("GET", "/v1/me/mailboxes", "") == 200));
    }
}
