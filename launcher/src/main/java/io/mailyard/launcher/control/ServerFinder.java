package io.mailyard.launcher.control;

import io.mailyard.launcher.config.Settings;
import io.mailyard.launcher.failure.NoServerException;
import io.mailyard.launcher.failure.UsageException;
import io.mailyard.launcher.folder.DataFolder;
import io.mailyard.launcher.folder.EphemeralFolders;
import io.mailyard.launcher.folder.FolderLock;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Decides which Mailyard a command means: that of {@code --data}, or else that of {@code MAILYARD_DATA} or
 * {@code .mailyard}, or an ephemeral one that was started in its place.
 *
 * @param script the script as the user called it
 * @param flag the value of {@code --data}
 */
public record ServerFinder(String script, Optional<Path> flag, Settings settings) {
    private static final String DATA_SETTING = "MAILYARD_DATA";

    /** The folder that {@code up} uses without {@code --ephemeral}. */
    public Path lastingFolder() {
        Path folder = flag.orElseGet(() -> Path.of(settings.get(DATA_SETTING).orElse(".mailyard")));
        // The tilde stays as it is in --data=~/mail, in a crontab and in an .env file.
        Path home = Path.of(settings.get("HOME").orElse(System.getProperty("user.home")));
        return (folder.startsWith("~") ? home.resolve(Path.of("~").relativize(folder)) : folder).toAbsolutePath();
    }

    public EphemeralFolders ephemeralFolders() {
        return EphemeralFolders.inPlaceOf(lastingFolder(), settings);
    }

    public CommandHints hints() {
        return new CommandHints(script, flag.map(given -> given.startsWith("~") ? lastingFolder() : given));
    }

    /** Every folder that the command can mean, whether or not a Mailyard runs in it. */
    public List<DataFolder> candidates() throws IOException {
        List<DataFolder> folders = new ArrayList<>(List.of(new DataFolder(lastingFolder())));
        if (flag.isEmpty()) {
            folders.addAll(ephemeralFolders().list());
        }
        return folders;
    }

    /** The folder whose launcher lives, though it may be starting or stopping. */
    public Optional<DataFolder> folderInUse() throws IOException {
        List<DataFolder> inUse = new ArrayList<>();
        for (DataFolder folder : candidates()) {
            if (FolderLock.isHeld(folder)) {
                inUse.add(folder);
            }
        }
        boolean named = settings.get(DATA_SETTING).isPresent() && inUse.contains(new DataFolder(lastingFolder()));
        if (inUse.size() > 1 && !named) {
            throw new UsageException("More than one Mailyard was started from here. Name one: "
                    + inUse.stream()
                            .map(folder -> "--data "
                                    + CommandHints.shellWord(folder.path().toString()))
                            .collect(Collectors.joining(" or ")));
        }
        return inUse.stream().findFirst();
    }

    public RunningServer running() throws IOException {
        DataFolder folder = folderInUse()
                .orElseThrow(
                        () -> new NoServerException(notRunning() + " Start it with: " + hints().of("up --detach")));
        return RunningServer.in(folder)
                .orElseThrow(() -> new NoServerException(
                        "The Mailyard in " + folder.path() + " is starting or stopping. Try again in a moment."));
    }

    public String notRunning() {
        return "Mailyard is not running in " + lastingFolder() + ".";
    }
}
