package io.mailyard.tests.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The benchmark works from end to end. What it measures is no test's business. */
@OnReplicas
class BenchIT {

    /** A guard against a hang. The run starts Mailyard five times, which the default time-out has no room for. */
    @Test
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    void aQuickRunFillsEveryRowAndLeavesNothingBehind(@TempDir Path folder) throws Exception {
        Programs.need("wrk");
        Programs.need(Files.isExecutable(Path.of("/usr/sbin/smtp-source")), "postfix is not installed");
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        Path table = Files.createTempFile("bench", ".md");
        var command = new ProcessBuilder(
                Project.ROOT.resolve("mailyard").toString(), "bench", "--quick", "--dir", folder.toString());
        command.environment().put("MAILYARD_NO_BUILD", "1");

        Process bench =
                command.redirectErrorStream(true).redirectOutput(table.toFile()).start();
        try {
            boolean ended = bench.waitFor(9, TimeUnit.MINUTES);
            String output = Files.readString(table);
            assertThat(ended).as("the benchmark ends, having said: %s", output).isTrue();
            assertThat(bench.exitValue()).as(output).isZero();
            assertThat(output.lines().filter(line -> line.startsWith("| ")).skip(2))
                    .hasSize(40)
                    .allMatch(row -> row.matches("\\|[^|]+\\|( +\\|)? -?\\d.*"), "has a figure of Mailyard's");
            assertThat(output).contains("] Postfix", "] Mailpit", "A quick run");
            assertThat(folder).isEmptyDirectory();
        } finally {
            // Its servers must be gone before the next test begins.
            bench.destroy();
            bench.waitFor();
            Files.delete(table);
        }
    }
}
