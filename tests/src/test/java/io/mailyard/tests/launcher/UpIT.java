package io.mailyard.tests.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UpIT {
    final Mailyard mailyard = Installations.standalone();

    @TempDir
    Path folder;

    @Test
    void theStateFileIsPrivateAndNamesEveryPart() throws IOException {
        mailyard.servers().needEmbedded();

        assertThat(Files.getPosixFilePermissions(mailyard.data().resolve("mailyard.json")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        for (String part : List.of("postgres", "redis", "kafka", "gateway", "auth", "mailbox", "ingestion")) {
            assertThat(ProcessHandle.of(
                            mailyard.state().get("pids").required(part).asLong()))
                    .as(part)
                    .isPresent();
        }
    }

    @Test
    void aDataFolderInUseGetsOneLine() {
        assertRefused(Mailyard.command(mailyard.data()), "--data");
    }

    @Test
    void aTakenPortGetsOneLine() {
        assertRefused(Mailyard.command(folder, "--smtp", Integer.toString(mailyard.smtpPort())), "--smtp");
    }

    @Test
    void aMissingJdkGetsOneLine() {
        var command = Mailyard.command(folder);
        command.environment().put("JAVA_HOME", folder.toString());

        assertRefused(command, "JDK 17");
    }

    @Test
    void aMissingMavenGetsOneLine() throws IOException {
        Files.createDirectory(folder.resolve("launcher"));
        Files.copy(Project.ROOT.resolve("launcher/build.sh"), folder.resolve("launcher/build.sh"));
        var unbuilt = new ProcessBuilder(
                "/bin/sh",
                Files.copy(Project.ROOT.resolve("mailyard"), folder.resolve("mailyard"))
                        .toString(),
                "up");
        Path tools = Files.createDirectory(folder.resolve("tools"));
        for (String tool : List.of("dirname", "sed")) {
            Files.createSymbolicLink(
                    tools.resolve(tool),
                    Path.of(Programs.run("sh", "-c", "command -v " + tool)
                            .output()
                            .strip()));
        }
        unbuilt.environment().clear();
        unbuilt.environment().putAll(Map.of("PATH", tools.toString(), "JAVA_HOME", System.getProperty("java.home")));

        assertRefused(unbuilt, "Install Maven");
    }

    @Test
    void aBadSettingStopsTheStartByName() {
        var command = Mailyard.command(folder);
        command.environment().put("MAILYARD_WAIT", "soon");

        var result = Programs.run(command);

        assertThat(result.status()).isNotZero();
        assertThat(result.output()).contains("MAILYARD_WAIT: \"soon\"").doesNotContain("\tat ");
    }

    private static void assertRefused(ProcessBuilder command, String advice) {
        var result = Programs.run(command);

        assertThat(result.status()).isNotZero();
        assertThat(result.output().lines()).singleElement().asString().contains(advice);
    }
}
