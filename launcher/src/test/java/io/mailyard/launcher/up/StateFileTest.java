package io.mailyard.launcher.up;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.mailyard.launcher.port.BindAddress;
import io.mailyard.launcher.port.Port;
import io.mailyard.launcher.process.ProcessName;
import io.mailyard.launcher.process.RunningProcess;
import io.mailyard.launcher.service.Instance;
import io.mailyard.launcher.service.Service;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StateFileTest {

    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path temp;

    private Path file() {
        return temp.resolve("mailyard.json");
    }

    private StateFile stateOf(Instance... instances) {
        return new StateFile(file(), BindAddress.parse("::"), List.of(instances), "127.0.0.1:9", "to\"ken");
    }

    private static RunningProcess running(Instance instance, long pid) {
        return new RunningProcess(instance.name(), pid, instance.ports());
    }

    @Test
    void mapsEveryServiceOfTheStandaloneToItsPid() throws IOException {
        Instance standalone = new Instance(
                new ProcessName("standalone"),
                List.of(Service.INGESTION, Service.GATEWAY),
                Map.of(Port.HTTP, 80, Port.SMTP, 25, Port.RPC, 7));

        stateOf(standalone)
                .publish(List.of(
                        new RunningProcess(new ProcessName("redis"), 3, Map.of(Port.REDIS, 6)),
                        running(standalone, 4)));

        assertThat(JSON.readTree(file().toFile()))
                .isEqualTo(JSON.readTree("""
                {"http": "http://[::1]:80", "smtp": 25, "kafka": "127.0.0.1:9", "admin_token": "to\\"ken",
                 "pids": {"launcher": %d, "redis": 3, "ingestion": 4, "gateway": 4},
                 "processes": [
                   {"name": "redis", "replica": 1, "pid": 3, "ports": {"redis": 6}},
                   {"name": "standalone", "replica": 1, "pid": 4, "ports": {"http": 80, "smtp": 25, "rpc": 7}}]}
                """.formatted(ProcessHandle.current().pid())));
        assertThat(Files.getPosixFilePermissions(file())).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void describesTheFirstReplicaAndListsAll() throws IOException {
        Instance first = new Instance(new ProcessName("gateway", 1), List.of(Service.GATEWAY), Map.of(Port.HTTP, 81));
        Instance second = new Instance(new ProcessName("gateway", 2), List.of(Service.GATEWAY), Map.of(Port.HTTP, 82));

        stateOf(first, second).publish(List.of(running(first, 11), running(second, 12)));

        JsonNode state = JSON.readTree(file().toFile());
        assertThat(state.at("/http").asText()).endsWith(":81");
        assertThat(state.at("/pids/gateway").asInt()).isEqualTo(11);
        assertThat(state.at("/processes/1/ports/http").asInt()).isEqualTo(82);
    }

    @Test
    void staysRemovedOnceWithdrawn() throws IOException {
        StateFile state = stateOf();
        state.publish(List.of());

        state.withdraw();
        state.publish(List.of());

        assertThat(temp).isEmptyDirectory();
    }
}
