package io.mailyard.tests.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A Mailyard in the background, from its start to its end. */
@OnReplicas
class DetachIT {
    @TempDir
    Path folder;

    Terminal terminal;

    @BeforeEach
    void open() {
        terminal = new Terminal(folder);
    }

    @AfterEach
    void stop() {
        terminal.output("./mailyard stop");
    }

    @Test
    void anEphemeralOneIsFoundByTheOtherCommandsAndLeavesNothing() throws IOException {
        // Through a pipe, which a process that kept the output open would never end.
        String banner = terminal.output("./mailyard up --detach --ephemeral 2>&1 | cat");
        List<ProcessHandle> processes = processes();
        String example = banner.substring(banner.indexOf("ADDRESS="), banner.indexOf("The operator's token"));

        assertThat(terminal.output(example)).isEqualTo("482913");
        assertThat(terminal.output("./mailyard status")).contains("mailyard-ephemeral");
        assertThat(terminal.output("./mailyard stop")).isEqualTo("Mailyard has stopped.");
        assertNothingIsLeft(processes);
    }

    @Test
    void stopEndsWhatAKilledLauncherLeft() throws IOException {
        terminal.output("./mailyard up --detach --ephemeral");
        List<ProcessHandle> processes = processes();
        processes.get(0).destroyForcibly();

        assertThat(terminal.run("./mailyard status").status()).isEqualTo(3);
        assertThat(terminal.output("./mailyard stop")).isEqualTo("Mailyard has stopped.");
        assertNothingIsLeft(processes);
    }

    @Test
    void aStartThatFailsGivesItsCause() {
        Programs.Result result = terminal.with("MAILYARD_WAIT", "soon").run("./mailyard up --detach --ephemeral");

        assertThat(result.status()).isEqualTo(78);
        assertThat(result.output()).contains("MAILYARD_WAIT: \"soon\"");
        assertThat(folder.toFile().list()).containsExactly("mailyard");
    }

    /** The launcher's comes first. */
    private List<ProcessHandle> processes() throws IOException {
        JsonNode pids = new ObjectMapper()
                .readTree(terminal.output("cat mailyard-ephemeral-*/mailyard.json"))
                .get("pids");
        return pids.valueStream()
                .map(pid -> ProcessHandle.of(pid.asLong()).orElseThrow())
                .toList();
    }

    /** A process that has ended has no command, even while nobody has reaped it. */
    private void assertNothingIsLeft(List<ProcessHandle> processes) {
        assertThat(processes).allMatch(process -> process.info().command().isEmpty());
        assertThat(folder.toFile().list()).containsExactly("mailyard");
    }
}
