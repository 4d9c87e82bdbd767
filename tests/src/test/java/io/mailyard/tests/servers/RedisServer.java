package io.mailyard.tests.servers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Ports;
import io.mailyard.tests.rig.Redis;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A Redis outside the launcher, whose password could not stand in a URL. */
public final class RedisServer extends Daemon {
    public static final String PASSWORD = "a/b#c+d%e@f:g?h";

    public RedisServer(String... options) {
        super("redis", Ports.free());
        List<String> words = new ArrayList<>(List.of(
                PostgresServer.PROGRAMS.resolve("redis-server").toString(),
                "--bind",
                "127.0.0.1",
                "--port",
                "" + port(),
                "--save",
                "",
                "--repl-diskless-sync-delay",
                "0",
                "--requirepass",
                PASSWORD,
                "--masterauth",
                PASSWORD));
        words.addAll(List.of(options));
        begin(new ProcessBuilder(words));
        awaitReady();
    }

    public String run(String command) {
        return new Redis("redis://:" + URLEncoder.encode(PASSWORD, UTF_8) + "@127.0.0.1:" + port()).run(command);
    }

    public void follow(RedisServer primary) {
        run("REPLICAOF 127.0.0.1 " + primary.port());
        await().atMost(Duration.ofMinutes(1))
                .until(() -> run("INFO replication").contains("master_link_status:up"));
    }

    public void promote() {
        assertThat(run("REPLICAOF NO ONE")).isEqualTo("+OK");
    }
}
