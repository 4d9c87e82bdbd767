package io.mailyard.launcher.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ChildRecordsTest {

    private static final ProcessName NAME = new ProcessName("kafka");

    @TempDir
    Path temp;

    private Process process;

    private ProcessIdentity start(String script) throws IOException {
        process = new ProcessBuilder("sh", "-c", script).start();
        return ProcessIdentity.of(process.pid()).orElseThrow();
    }

    private ChildRecords records() {
        return new ChildRecords(temp.resolve("ledger"));
    }

    private long childPid() throws IOException {
        return Long.parseLong(process.inputReader().readLine());
    }

    @AfterEach
    void endProcess() {
        process.destroyForcibly();
    }

    @Test
    void endsARecordedProcessAndItsChildren() throws Exception {
        ProcessIdentity parent = start("sleep 60 & echo $!; wait");
        ProcessIdentity child = ProcessIdentity.of(childPid()).orElseThrow();
        records().record(NAME, parent);

        assertThat(records().endLeftovers()).isEqualTo(1);
        assertThat(List.of(parent, child)).noneMatch(ProcessIdentity::isRunning);
    }

    @Test
    void sparesAStrangerThatHasTheSamePid() throws Exception {
        ProcessIdentity stranger = start("exec sleep 60");
        records().record(NAME, new ProcessIdentity(stranger.pid(), "earlier"));

        assertThat(records().endLeftovers()).isZero();
        assertThat(stranger.isRunning()).isTrue();
    }

    @Test
    void sparesTheProcessesOfAFolderThatWasCopied(@TempDir Path copy) throws Exception {
        ProcessIdentity original = start("exec sleep 60");
        records().record(NAME, original);

        assertThat(new ChildRecords(Files.copy(temp.resolve("ledger"), copy.resolve("ledger"))).endLeftovers())
                .isZero();
        assertThat(original.isRunning()).isTrue();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void countsAZombieAsEnded() throws Exception {
        start("sleep 60 & echo $!; exec sleep 60");
        long neverReaped = childPid();
        records().record(NAME, ProcessIdentity.of(neverReaped).orElseThrow());

        assertThat(records().endLeftovers()).isEqualTo(1);
        assertThat(Path.of("/proc/" + neverReaped + "/stat")).content().contains(") Z ");
    }

    @Test
    void aProcessThatWasNeverReleasedRunsNothing() throws Exception {
        Path trace = temp.resolve("ran");
        process = Shell.startHeld(new ProcessBuilder("touch", trace.toString()), new LogFile(temp, NAME));

        process.getOutputStream().close();

        assertThat(process.waitFor()).isNotZero();
        assertThat(trace).doesNotExist();
    }
}
