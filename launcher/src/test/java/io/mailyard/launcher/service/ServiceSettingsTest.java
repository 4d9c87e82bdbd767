package io.mailyard.launcher.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.launcher.cli.Commands;
import io.mailyard.launcher.config.Installation;
import io.mailyard.launcher.config.Options;
import io.mailyard.launcher.config.Settings;
import io.mailyard.launcher.config.StartCache;
import io.mailyard.launcher.folder.DataFolder;
import io.mailyard.launcher.folder.Secrets;
import io.mailyard.launcher.port.BindAddress;
import io.mailyard.launcher.port.FreePorts;
import io.mailyard.launcher.server.NativePrograms;
import io.mailyard.launcher.server.Servers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServiceSettingsTest {

    @TempDir
    Path temp;

    private Map<String, Map<String, String>> environments(String flags, Map<String, String> user) {
        Options options = Commands.optionsOf("up --http 0 --smtp 0 --imap 0 " + flags);
        Settings settings = new Settings(user);
        FreePorts ports = new FreePorts();
        List<Instance> instances = Layout.of(options, ports);
        DataFolder folder = new DataFolder(temp);
        Secrets secrets = new Secrets("token", "key", "pg", "re dis");
        NativePrograms programs = new NativePrograms(new Installation(temp, false, "mailyard"));
        Servers servers = Servers.plan(programs, StartCache.NONE, folder, secrets, settings, ports, 4);
        ServiceSettings shared = new ServiceSettings(options, folder, secrets, servers.settings(), settings);
        return instances.stream()
                .collect(Collectors.toMap(
                        instance -> instance.name().toString(),
                        instance -> shared.of(instance, instances).environment()));
    }

    @Test
    void theStandaloneCallsItselfAndOpensOnlyServedPorts() throws IOException {
        Map<String, String> standalone = environments("", Map.of()).get("standalone");

        String itself = "127.0.0.1:" + standalone.get("MAILYARD_RPC_PORT");
        assertThat(standalone)
                .containsEntry("MAILYARD_RPC_AUTH", itself)
                .containsEntry("MAILYARD_RPC_MAILBOX", itself)
                .containsEntry("MAILYARD_KAFKA_PARTITIONS", Runtime.getRuntime().availableProcessors() < 4 ? "1" : "4")
                .containsEntry("MAILYARD_KAFKA_KEEP_RAW_MAIL", "30m")
                .containsEntry("MAILYARD_KAFKA_REPLICAS", "1")
                .containsKeys(
                        "MAILYARD_HTTP_PORT",
                        "MAILYARD_SMTP_PORT",
                        "MAILYARD_SUBMISSION_PORT",
                        "MAILYARD_MANAGEMENT_PORT")
                .doesNotContainKeys("MAILYARD_IMAPS_PORT");
        assertThat(standalone.get("MAILYARD_REDIS_URL")).startsWith("redis://:re%20dis@127.0.0.1:");
    }

    @Test
    void mailClientsAreToldThePortsThatWereDrawnUnlessTheUserNamesOthers() throws IOException {
        var all = environments("--split --replicas 2 --imaps 0", Map.of("MAILYARD_PUBLIC_IMAPS_PORT", "993"));

        assertThat(all.get("gateway-2"))
                .containsEntry("MAILYARD_PUBLIC_IMAP_PORT", all.get("imap").get("MAILYARD_IMAP_PORT"))
                .containsEntry("MAILYARD_PUBLIC_IMAPS_PORT", "993");
    }

    @Test
    void eachReplicaKnowsAllOthersAndOnlyTheFirstTakesTheChosenPort() throws IOException {
        String http = Integer.toString(new FreePorts().take(BindAddress.LOOPBACK));
        Map<String, Map<String, String>> all = environments("--split --replicas 2 --http " + http, Map.of());

        assertThat(all).hasSize(2 * Service.values().length);
        assertThat(all.get("gateway")).containsEntry("MAILYARD_HTTP_PORT", http);
        assertThat(all.get("gateway-2"))
                .containsEntry("MAILYARD_INSTANCE", "2")
                .containsEntry("MAILYARD_KAFKA_PARTITIONS", "4")
                .containsEntry(
                        "MAILYARD_RPC_AUTH",
                        "127.0.0.1:" + all.get("auth").get("MAILYARD_RPC_PORT") + ",127.0.0.1:"
                                + all.get("auth-2").get("MAILYARD_RPC_PORT"))
                .containsKey("MAILYARD_HTTP_PORT")
                .doesNotContainEntry("MAILYARD_HTTP_PORT", http)
                .doesNotContainKeys("MAILYARD_RPC_PORT", "MAILYARD_SMTP_PORT");
    }

    @Test
    void theUsersServersAndSettingsStand() throws IOException {
        Map<String, String> user = Map.of(
                "MAILYARD_POSTGRES_URL", "postgresql://db.test/mail",
                "MAILYARD_POSTGRES_USER", "me",
                "MAILYARD_KAFKA_SERVERS", "kafka.test:9092",
                "MAILYARD_KAFKA_PARTITIONS", "12",
                "MAILYARD_SIGNUP", "closed");

        assertThat(environments("", user).get("standalone"))
                .containsAllEntriesOf(user)
                .containsKey("MAILYARD_REDIS_URL")
                .doesNotContainKeys(
                        "MAILYARD_POSTGRES_PASSWORD", "MAILYARD_KAFKA_REPLICAS", "MAILYARD_KAFKA_KEEP_RAW_MAIL");
    }

    @Test
    void signupIsOpenedOnLoopbackAlone() throws IOException {
        assertThat(environments("", Map.of()).get("standalone")).containsEntry("MAILYARD_SIGNUP", "open");
        assertThat(environments("--bind 0.0.0.0", Map.of()).get("standalone"))
                .containsEntry("MAILYARD_RPC_BIND", "127.0.0.1")
                .doesNotContainKeys("MAILYARD_SIGNUP", "MAILYARD_WEBHOOKS_ALLOW_NETWORKS");
    }
}
