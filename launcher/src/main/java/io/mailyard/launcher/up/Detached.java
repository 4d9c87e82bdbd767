package io.mailyard.launcher.up;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.launcher.folder.DataFolder;
import io.mailyard.launcher.process.Jvm;
import io.mailyard.launcher.process.Shell;
import java.io.BufferedReader;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** {@code up --detach}: the launcher starts itself again in the background, and shows what it says until it is ready. */
public final class Detached {
    private static final String PROPERTY = "mailyard.detached";
    /** A line that no message can be. */
    private static final String READY = "\0ready";

    private Detached() {}

    /** Whether this process is the launcher in the background. */
    public static boolean isThisProcess() {
        return Boolean.getBoolean(PROPERTY);
    }

    /** Gives 0 once mail can flow, or else the exit status of the start that failed. A signal abandons the start. */
    public static int start(List<String> arguments, PrintStream out, PrintStream err)
            throws IOException, InterruptedException {
        Process launcher = new ProcessBuilder(Shell.inOwnSession(command(arguments)))
                .redirectInput(new File("/dev/null"))
                .start();
        try (Cleanup cleanup = new Cleanup()) {
            cleanup.add(() -> {
                launcher.toHandle().destroy();
                launcher.onExit().join();
            });
            CompletableFuture<Void> errors = CompletableFuture.runAsync(
                    () -> launcher.errorReader(UTF_8).lines().forEach(err::println));
            BufferedReader console = launcher.inputReader(UTF_8);
            for (String line = console.readLine(); line != null; line = console.readLine()) {
                if (line.equals(READY)) {
                    cleanup.cancel();
                    return 0;
                }
                out.println(line);
            }
            errors.join();
            return Math.max(1, launcher.waitFor());
        }
    }

    private static List<String> command(List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(Jvm.JAVA));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-D" + PROPERTY + "=true", "-jar", System.getProperty("java.class.path")));
        command.addAll(arguments);
        return command;
    }

    /** The console of the launcher in the background: its starter's terminal until it is ready, and then a log. */
    public static Console console(PrintStream starter) {
        return new Console() {
            private volatile Console current = Console.on(starter);
            private volatile boolean ready;

            @Override
            public void say(String text) {
                current.say(text);
            }

            @Override
            public void ready(DataFolder folder) throws IOException {
                File file = folder.logs().resolve("launcher.log").toFile();
                PrintStream log = new PrintStream(new FileOutputStream(file, true), true, UTF_8);
                current = text -> log.println(Instant.now() + " " + text);
                ready = true;
                starter.println(READY);
            }

            @Override
            public void failed(Exception failure) {
                if (ready) {
                    say("Mailyard has stopped. " + failure.getMessage());
                }
            }
        };
    }
}
