package io.mailyard.launcher.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.launcher.config.Installation;
import io.mailyard.launcher.config.Options;
import io.mailyard.launcher.config.Settings;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Map;

/** Runs or parses a command line in this JVM. */
public final class Commands {
    record Result(int status, String out, String err) {}

    private Commands() {}

    public static Options optionsOf(String line) {
        return parse(line, UpCommand.class).options();
    }

    static <T> T parse(String line, Class<T> command) {
        var invocation = invocation(false, Map.of(), new ByteArrayOutputStream(), new ByteArrayOutputStream());
        var parsed = MailyardCommand.commands(invocation).parseArgs(line.split(" "));
        return command.cast(parsed.subcommand().commandSpec().userObject());
    }

    static Result run(boolean packaged, Map<String, String> environment, String... words) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        int status = MailyardCommand.run(invocation(packaged, environment, out, err), words);
        return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    private static Invocation invocation(
            boolean packaged, Map<String, String> environment, ByteArrayOutputStream out, ByteArrayOutputStream err) {
        return new Invocation(
                new Installation(Path.of("/nowhere"), packaged, "./mailyard"),
                new Settings(environment),
                InputStream.nullInputStream(),
                new PrintStream(out, true, UTF_8),
                new PrintStream(err, true, UTF_8));
    }
}
