package io.mailyard.tests.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;

/** The checkout's cache for faster starts. It takes most of a minute, so only the long run of the tests makes it. */
public final class StartCache {
    public static final Path FOLDER = Project.ROOT.resolve("target/start-cache");

    private static boolean made;

    private StartCache() {}

    public static synchronized void make() {
        if (!made) {
            var command = new ProcessBuilder(Project.ROOT.resolve("mailyard").toString(), "prepare");
            command.environment().keySet().removeIf(name -> name.startsWith("MAILYARD_"));
            command.environment().put("MAILYARD_NO_BUILD", "1");
            var result = Programs.run(command, Duration.ofMinutes(4));
            assertThat(result.status()).as(result.output()).isZero();
            made = true;
        }
    }
}
