package io.mailyard.tests.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Page;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The package, where neither the checkout, the Maven repository nor a network can be reached. */
@OnReplicas
class PackageIT {
    static final String NAME = System.getProperty("mailyard.package");
    static final Path ARCHIVE = Project.ROOT.resolve("dist/target/" + NAME + ".tar.gz");
    static final int ROOT = 0;
    /** One that every system has a name for. */
    static final int ORDINARY_USER = 1;

    @TempDir
    static Path unpacked;

    static Path home;

    @BeforeAll
    static void unpack() {
        assertThat(Programs.run("tar", "-xzf", ARCHIVE.toString(), "-C", unpacked.toString()))
                .isEqualTo(new Programs.Result(0, ""));
        home = unpacked.resolve(NAME);
    }

    @Test
    void isOneFolderOfLessThan200Megabytes() throws IOException {
        assertThat(Files.size(ARCHIVE)).isLessThan(200_000_000);
        assertThat(unpacked.toFile().list()).containsExactly(NAME);
    }

    @Test
    void hasEveryLibraryThatTheLauncherNames() throws IOException {
        try (JarFile launcher =
                new JarFile(home.resolve("app/mailyard-launcher.jar").toFile())) {
            assertThat(launcher.getManifest()
                            .getMainAttributes()
                            .getValue("Class-Path")
                            .split(" "))
                    .isNotEmpty()
                    .allSatisfy(
                            jar -> assertThat(home.resolve("app").resolve(jar)).exists());
        }
    }

    @Test
    void hasTheLicenceOfAllThatIsBundled() throws IOException {
        String libraries = Files.readString(home.resolve("licenses/LIBRARIES.txt"));
        List<String> listed = find("\\(([\\w.-]+:[\\w.-]+:[\\w.-]+) - ", libraries)
                .map(name -> name.replaceFirst(":", ".").replace(':', '-'))
                .toList();
        try (Stream<Path> jars = Files.walk(home.resolve("app/lib")).filter(Files::isRegularFile)) {
            assertThat(jars.map(jar -> jar.getFileName().toString()))
                    .hasSizeGreaterThan(100)
                    .allMatch(jar ->
                            jar.startsWith("io.mailyard.") || listed.stream().anyMatch(jar::startsWith));
        }

        Stream<String> ofLibraries = find("(?m)^ +((\\([^)]+\\) )+)", libraries)
                .flatMap(licences -> find("\\(([^)]+)\\)", licences))
                .flatMap(licence -> Stream.of(licence.split(" WITH ")))
                .filter(licence -> !licence.equals("Public Domain"));
        Stream<String> ofPrograms = find("(?m)^(\\|.*)", Files.readString(home.resolve("licenses/README.md")))
                .flatMap(row -> find("`([^`]+)`", row));
        assertThat(Stream.concat(ofLibraries, ofPrograms).distinct())
                .contains("Apache-2.0", "PostgreSQL")
                .allSatisfy(licence ->
                        assertThat(home.resolve("licenses/" + licence + ".txt")).isNotEmptyFile());
    }

    @Test
    void runsTheReadmeAsRootThroughALinkToAPathWithSpaces() {
        String script = "ln -s '/opt/my tools/bin/mailyard' mailyard\n"
                + String.join("", new Page("README.md").blocks("sh")) + "./mailyard stop";

        assertThat(isolated(ROOT, "/opt/my tools", Map.of(), script)).endsWith("\n482913\nMailyard has stopped.\n");
    }

    @Test
    void runsAsTheContainerDoesForAnOrdinaryUser() {
        DockerStage image = DockerStage.named("all-in-one");
        String script = """
                %s &
                until %s >/dev/null 2>&1; do kill -0 $!; sleep 1; done
                ADDRESS=$(mailyard inbox)
                echo 'Your code is 482913.' | mailyard sendmail "$ADDRESS"
                mailyard wait "$ADDRESS" --code
                """.formatted(String.join(" ", image.command()), String.join(" ", image.healthCheck()));

        assertThat(isolated(ORDINARY_USER, "/opt/mailyard", image.environment(), script))
                .endsWith("\n482913\n");
    }

    /**
     * Runs a script that sees the system's programs and Java, the package read-only, and a loopback of its own. All
     * that it starts ends with it.
     */
    private static String isolated(int user, String place, Map<String, String> environment, String script) {
        Programs.need("bwrap");
        String java = System.getProperty("mailyard.image.java", System.getProperty("java.home"));
        List<String> words = new ArrayList<>(List.of("bwrap", "--unshare-all", "--unshare-user", "--die-with-parent"));
        words.addAll(List.of("--uid", "" + user, "--gid", "" + user, "--proc", "/proc", "--dev", "/dev"));
        for (String folder : List.of("/usr", "/bin", "/lib", "/lib64", "/etc", java)) {
            words.addAll(List.of("--ro-bind-try", folder, folder));
        }
        words.addAll(List.of("--tmpfs", "/tmp", "--tmpfs", "/var/lib/mailyard", "--chdir", "/var/lib/mailyard"));
        words.addAll(List.of("--ro-bind", home.toString(), place));
        words.addAll(List.of("sh", "-ec", "test ! -e \"$0\"\n" + script, Project.ROOT.toString()));
        var command = new ProcessBuilder(words);
        command.environment().clear();
        command.environment().putAll(environment);
        command.environment().putAll(Map.of("JAVA_HOME", java, "PATH", place + "/bin:/usr/bin:/bin"));

        Programs.Result result = Programs.run(command);

        assertThat(result.status()).as(result.output()).isZero();
        return result.output();
    }

    private static Stream<String> find(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1));
    }
}
