package io.mailyard.launcher.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.mailyard.launcher.failure.BadSettingException;
import io.mailyard.launcher.process.Program.Tier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class SupervisorTest {

    private static final String SERVE = "touch $READY; exec sleep 60";

    @TempDir
    Path temp;

    private final List<String> console = new CopyOnWriteArrayList<>();
    private final ExecutorService background = Executors.newSingleThreadExecutor();
    private Supervisor supervisor;

    private Program program(String name, Tier tier, String script) {
        return new ScriptProgram(new ProcessName(name), tier, temp, "", script);
    }

    private void supervise(Program... programs) {
        supervisor = new Supervisor(List.of(programs), new ChildRecords(temp.resolve("ledger")), temp, console::add);
    }

    @AfterEach
    void stop() {
        supervisor.stop();
        background.shutdownNow();
    }

    @Test
    void restartsAProcessThatDiesAndReportsItsNewPid() throws Exception {
        supervise(program("gateway", Tier.APPLICATION, SERVE));
        assertThat(supervisor.start()).isTrue();
        BlockingQueue<Long> pids = new LinkedBlockingQueue<>();
        Future<?> watching = background.submit(() -> {
            supervisor.watch(processes -> pids.add(processes.get(0).pid()));
            return null;
        });

        ProcessHandle.of(pids.take()).orElseThrow().destroyForcibly();

        ProcessIdentity successor = ProcessIdentity.of(pids.take()).orElseThrow();
        assertThat(console).singleElement().asString().startsWith("gateway died (exit status 137)");
        supervisor.stop();
        watching.get();
        assertThat(successor.isRunning()).isFalse();
    }

    @Test
    void stopsApplicationsBeforeServers() throws Exception {
        String script = "trap 'sleep %s; echo $READY >>order; exit' TERM; touch $READY; while :; do sleep 0.05; done";
        supervise(
                program("server", Tier.SERVER, script.replace("%s", "0")),
                program("application", Tier.APPLICATION, script.replace("%s", "0.3")));
        supervisor.start();

        supervisor.stop();

        assertThat(Files.readAllLines(temp.resolve("order"))).containsExactly("application.ready", "server.ready");
        assertThat(console).isEmpty();
    }

    @Test
    void namesTheLogOfAProcessThatCannotStart() {
        supervise(program("mailbox", Tier.APPLICATION, "echo broken; exit 3"));

        assertThatThrownBy(supervisor::start)
                .hasMessage(
                        "mailbox could not start (exit status 3). See " + temp.resolve("mailbox.log") + "\n  broken");
        assertThat(temp.resolve("mailbox.log")).hasContent("broken");
    }

    @Test
    void showsTheLatestBadSettingAlone() throws IOException {
        Files.writeString(temp.resolve("auth.log"), "Bad setting: of an earlier run\n");
        supervise(program("auth", Tier.APPLICATION, "echo 'Bad setting: MAILYARD_WAIT'; echo bye; exit 78"));

        assertThatThrownBy(supervisor::start)
                .isInstanceOf(BadSettingException.class)
                .hasMessage("Bad setting: MAILYARD_WAIT");
    }

    @Test
    void givesAServerAnotherTryAtStartUp() throws Exception {
        supervise(program("postgres", Tier.SERVER, "[ -f tried ] || { touch tried; exit 1; }; " + SERVE));

        assertThat(supervisor.start()).isTrue();
    }

    @Test
    void killsASetUpThatIgnoresTheStopAndStartsNothingAfterIt() throws Exception {
        String deaf = "trap '' TERM; echo $$ >pid.new; mv pid.new pid; exec sleep 60";
        supervise(new ScriptProgram(new ProcessName("postgres"), Tier.SERVER, temp, deaf, SERVE));
        Future<Boolean> starting = background.submit(supervisor::start);
        await().until(() -> Files.exists(temp.resolve("pid")));

        supervisor.stop();

        assertThat(starting.get()).isFalse();
        assertThat(ProcessIdentity.of(
                        Long.parseLong(Files.readString(temp.resolve("pid")).strip())))
                .isEmpty();
        assertThat(supervisor.processes()).isEmpty();
    }
}
