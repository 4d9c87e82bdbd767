package io.mailyard.launcher.process;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;

/** The little that the JDK cannot do with processes by itself. */
public final class Shell {

    /** Becomes the command, with the same pid, once a line arrives. Exits instead if the launcher dies first. */
    private static final List<String> HELD =
            List.of("/bin/sh", "-c", "read -r go && exec \"$@\" </dev/null", "mailyard");

    /**
     * A terminal sends Ctrl-C to a whole process group, which would stop the servers under the applications. So each
     * child leaves the group. macOS has Perl but no setsid.
     */
    private static final List<String> OWN_SESSION = Stream.of(
                    List.of("setsid"), List.of("perl", "-e", "use POSIX; setsid; exec @ARGV", "--"))
            .filter(prefix -> succeeds(join(prefix, List.of("true"))))
            .findFirst()
            .orElse(List.of());

    private Shell() {}

    /** Starts a process that does nothing until it is {@linkplain #release released}. */
    static Process startHeld(ProcessBuilder builder, LogFile log) throws IOException {
        return builder.command(inOwnSession(join(HELD, builder.command())))
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.path().toFile()))
                .start();
    }

    /** The command, made to outlive the terminal and the process group that start it. */
    public static List<String> inOwnSession(List<String> command) {
        return join(OWN_SESSION, command);
    }

    static void release(Process process) throws IOException {
        try (OutputStream input = process.getOutputStream()) {
            input.write('\n');
        }
    }

    static void signal(Process process, String signal) {
        if (signal.equals("TERM") || !process.isAlive() || !succeeds(kill(process, signal))) {
            process.destroy();
        }
    }

    private static List<String> kill(Process process, String signal) {
        return List.of("/bin/sh", "-c", "kill -s \"$0\" \"$1\"", signal, Long.toString(process.pid()));
    }

    /** Whether a brief command exists and exits with status 0. */
    public static boolean succeeds(List<String> command) {
        try {
            Process process = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            return process.onExit().join().exitValue() == 0;
        } catch (IOException e) {
            return false;
        }
    }

    public static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
