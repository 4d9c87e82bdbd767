package io.mailyard.launcher.up;

import io.mailyard.launcher.config.Installation;
import io.mailyard.launcher.config.Settings;
import io.mailyard.launcher.failure.LaunchException;
import java.io.IOException;
import java.util.Optional;

/** Brings the services of a checkout up to date with their sources. The package has nothing to build. */
public final class Build {
    private Build() {}

    static boolean isAllowed(Installation installation, Settings settings) {
        return !installation.packaged() && !settings.get("MAILYARD_NO_BUILD").equals(Optional.of("1"));
    }

    public static void services(Installation installation, Settings settings, boolean split)
            throws IOException, InterruptedException {
        if (!isAllowed(installation, settings)) {
            return;
        }
        ProcessBuilder command = new ProcessBuilder(
                        "/bin/sh", installation.buildScript().toString(), split ? "services" : "standalone")
                .inheritIO();
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Process build = command.start();
        try (Cleanup cleanup = new Cleanup()) {
            cleanup.add(() -> {
                build.destroy();
                build.onExit().join();
            });
            if (build.waitFor() != 0) {
                throw new LaunchException("Mailyard was not started, because it is not built.");
            }
        }
    }
}
