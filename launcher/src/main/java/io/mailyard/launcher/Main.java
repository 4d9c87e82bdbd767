package io.mailyard.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.launcher.cli.Invocation;
import io.mailyard.launcher.cli.MailyardCommand;
import io.mailyard.launcher.config.Installation;
import io.mailyard.launcher.config.Settings;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;

/** What the {@code mailyard} script runs. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        Invocation invocation = new Invocation(
                Installation.current(),
                new Settings(System.getenv()),
                System.in,
                utf8(FileDescriptor.out),
                utf8(FileDescriptor.err));
        System.exit(MailyardCommand.run(invocation, args));
    }

    /** JSON is UTF-8 in every locale. */
    private static PrintStream utf8(FileDescriptor stream) {
        return new PrintStream(new FileOutputStream(stream), true, UTF_8);
    }
}
