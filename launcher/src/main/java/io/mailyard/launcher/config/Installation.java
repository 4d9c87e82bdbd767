package io.mailyard.launcher.config;

import java.nio.file.Path;

/**
 * Where Mailyard's own programs are: in a checkout, or in the unpacked package.
 *
 * @param command the script as the user called it, for messages that show a command
 */
public record Installation(Path root, boolean packaged, String command) {

    /** As the {@code mailyard} script describes it. */
    public static Installation current() {
        return new Installation(
                Path.of(System.getProperty("mailyard.root", "")).toAbsolutePath(),
                Boolean.getBoolean("mailyard.packaged"),
                System.getProperty("mailyard.command", "mailyard"));
    }

    /** The jar of a service, or of the standalone. The package has only the standalone. */
    public Path application(String name) {
        return root.resolve(packaged ? "app" : "services/" + name + "/target/quarkus-app")
                .resolve("quarkus-run.jar");
    }

    public Path launcher() {
        return root.resolve(packaged ? "app" : "launcher/target").resolve("mailyard-launcher.jar");
    }

    /** The script that builds what has changed in a checkout. */
    public Path buildScript() {
        return root.resolve("launcher/build.sh");
    }

    /** The folder that holds PostgreSQL and Redis, in a folder for each platform. */
    public Path servers() {
        return root.resolve(packaged ? "servers" : "launcher/target/servers");
    }
}
