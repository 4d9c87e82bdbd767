package io.mailyard.launcher.server;

import io.mailyard.launcher.failure.LaunchException;
import io.mailyard.launcher.folder.Disk;
import io.mailyard.launcher.process.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * Who runs PostgreSQL, which refuses root, and any user that has a number but no name, as in some containers.
 *
 * @param prefix the command that becomes this user
 * @param uid who must own the database's files, when root runs the launcher
 */
public record PostgresUser(List<String> prefix, OptionalInt uid) {

    private static final int ROOT = 0;
    private static final int NOBODY = 65_534;

    /** In a user namespace any user goes by the number and name of "nobody", and keeps its own files. */
    private static final List<String> NAMESPACE = List.of("unshare", "-U");

    /** Picks the first way that this machine permits, and in which {@code program} can be run. */
    public static PostgresUser choose(Path program) {
        if (Shell.succeeds(List.of("/bin/sh", "-c", "test \"$(id -u)\" = 0"))) {
            // Docker forbids user namespaces, and of the two capabilities it grants only the second.
            return firstThatWorks(
                    program,
                    "it refuses root, and neither unshare nor setpriv works here; run Mailyard as an ordinary user",
                    new PostgresUser(NAMESPACE, OptionalInt.of(ROOT)),
                    nobody("dac_read_search"),
                    nobody("dac_override"));
        }
        if (!Shell.succeeds(List.of("id", "-un"))) {
            return firstThatWorks(
                    program,
                    "it refuses a user without a name; run Mailyard as one listed in /etc/passwd",
                    new PostgresUser(NAMESPACE, OptionalInt.empty()));
        }
        return new PostgresUser(List.of(), OptionalInt.empty());
    }

    private static PostgresUser firstThatWorks(Path program, String otherwise, PostgresUser... users) {
        return Stream.of(users)
                .filter(user -> Shell.succeeds(Shell.join(user.prefix, List.of("test", "-x", program.toString()))))
                .findFirst()
                .orElseThrow(() -> new LaunchException(otherwise));
    }

    /** The capability lets the user "nobody" through root's private folders, such as the data folder, to the database. */
    private static PostgresUser nobody(String capability) {
        List<String> prefix = List.of(
                "setpriv",
                "--reuid=" + NOBODY,
                "--regid=" + NOBODY,
                "--clear-groups",
                "--inh-caps=+" + capability,
                "--ambient-caps=+" + capability,
                // Otherwise access(2), by which PostgreSQL finds its own programs, ignores the capability.
                "--securebits=+no_setuid_fixup");
        return new PostgresUser(prefix, OptionalInt.of(NOBODY));
    }

    /** Hands over a folder. Its top changes last, so that an interrupted handover is repeated. */
    public void own(Path tree) throws IOException {
        if (uid.isPresent() && (int) Files.getAttribute(tree, "unix:uid") != uid.getAsInt()) {
            for (Path path : Disk.deepestFirst(tree)) {
                Files.setAttribute(path, "unix:uid", uid.getAsInt(), LinkOption.NOFOLLOW_LINKS);
            }
        }
    }

    public ProcessBuilder command(Path program, List<String> arguments) {
        ProcessBuilder builder =
                new ProcessBuilder(Shell.join(prefix, Shell.join(List.of(program.toString()), arguments)));
        // The user's PGDATA, PGPORT and locale are meant for other databases.
        builder.environment().keySet().removeIf(name -> name.startsWith("PG"));
        builder.environment().put("LC_ALL", "C");
        // Spares initdb from trying every zone to find the machine's.
        builder.environment().put("TZ", "UTC");
        return builder;
    }
}
