package io.mailyard.tests.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.Map;

/** A user's shell in an empty folder, in which {@code ./mailyard} is the checkout's, and takes free ports. */
public final class Terminal {
    private final Path folder;
    private final Map<String, String> environment = new HashMap<>();

    public Terminal(Path folder) {
        this.folder = folder;
        environment.putAll(Map.of(
                "MAILYARD_NO_BUILD", "1",
                "MAILYARD_DNS_SERVERS", DnsServer.INSTANCE.address(),
                "CHECKOUT", Project.ROOT.toString(),
                "TMPDIR", folder.toString(),
                "PATH", folder + ":" + System.getenv("PATH")));
        install("mailyard", """
                [ "$1" != up ] || set -- "$@" --http 0 --smtp 0 --submission 0 --imap 0
                exec "$CHECKOUT/mailyard" "$@"
                """);
    }

    public Terminal with(String name, String value) {
        environment.put(name, value);
        return this;
    }

    /** Puts a script in the folder, which is on the PATH. */
    public void install(String name, String script) {
        try {
            // Written by a child, since a file that this JVM has open for writing while it forks cannot be run.
            Path draft = Files.writeString(folder.resolve(name + ".draft"), "#!/bin/sh\n" + script);
            Programs.run("cp", draft.toString(), folder.resolve(name).toString());
            Files.delete(draft);
            Files.setPosixFilePermissions(folder.resolve(name), PosixFilePermissions.fromString("rwxr-xr-x"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Stops at the first command that fails. The umask is the usual one. */
    public Programs.Result run(String script) {
        var shell = new ProcessBuilder("sh", "-ec", "umask 022\n" + script).directory(folder.toFile());
        shell.environment().keySet().removeIf(name -> name.startsWith("MAILYARD_"));
        shell.environment().putAll(environment);
        return Programs.run(shell);
    }

    /** Gives all that a script printed, which must succeed. */
    public String output(String script) {
        Programs.Result result = run(script);
        assertThat(result.status()).as("%s%n%s", script, result.output()).isZero();
        return result.output().strip();
    }
}
