package io.mailyard.launcher;

import io.mailyard.launcher.cli.CommandLine;
import io.mailyard.launcher.cli.Options;
import io.mailyard.launcher.cli.Settings;
import io.mailyard.launcher.failure.LaunchException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What the {@code mailyard} script runs once the build is current. */
public final class Main {

    private Main() {}

    public static void main(String[] args) throws InterruptedException {
        try {
            Options options = CommandLine.parse(List.of(args));
            Path root = Path.of(System.getProperty("mailyard.root", "")).toAbsolutePath();
            new Up(options, root, new Settings(System.getenv()), System.out::println).run();
        } catch (LaunchException e) {
            System.err.println(e.getMessage());
            System.exit(e.exitStatus());
        } catch (IOException e) {
            System.err.println("Cannot use the data folder (" + e + "). Check its permissions and its free space.");
            System.exit(1);
        }
    }
}
