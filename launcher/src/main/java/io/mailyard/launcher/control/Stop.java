package io.mailyard.launcher.control;

import io.mailyard.launcher.failure.LaunchException;
import io.mailyard.launcher.folder.DataFolder;
import io.mailyard.launcher.folder.Disk;
import io.mailyard.launcher.folder.EphemeralFolders;
import io.mailyard.launcher.folder.FolderLock;
import io.mailyard.launcher.process.ChildRecords;
import io.mailyard.launcher.process.Deadline;
import io.mailyard.launcher.process.ProcessIdentity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Ends a Mailyard from another process. */
public final class Stop {
    /** Longer than the launcher gives its own processes. */
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(60);
    /** A launcher records itself a moment after it takes the lock. */
    private static final Duration RECORD_TIMEOUT = Duration.ofSeconds(5);

    private Stop() {}

    /** Returns when the launcher of the folder has ended. */
    public static void launcher(DataFolder folder) throws IOException, InterruptedException {
        Deadline deadline = Deadline.after(RECORD_TIMEOUT);
        while (FolderLock.isHeld(folder)) {
            Optional<ProcessIdentity> launcher = new ChildRecords(folder.recordsFile()).launcher();
            if (launcher.isPresent()) {
                if (!launcher.get().terminate(STOP_TIMEOUT)) {
                    throw new LaunchException(
                            "Process " + launcher.get().pid() + " does not end. Run this as the user who started it.");
                }
                return;
            }
            if (deadline.hasPassed()) {
                throw new LaunchException("The Mailyard in " + folder.path()
                        + " runs in another container, or is an older version. Stop it where it was started.");
            }
            Thread.sleep(50);
        }
    }

    /**
     * Ends what launchers left when they were killed, removes their ephemeral folders, and tells how many processes
     * that were. Folders in use are left alone.
     */
    public static int leftovers(List<DataFolder> folders) throws IOException, InterruptedException {
        int ended = 0;
        for (DataFolder folder : folders) {
            try {
                ended += FolderLock.isHeld(folder) ? 0 : leftovers(folder);
            } catch (NoSuchFileException e) {
                // Another command is removing the same ephemeral folder.
            }
        }
        return ended;
    }

    private static int leftovers(DataFolder folder) throws IOException, InterruptedException {
        ChildRecords records = new ChildRecords(folder.recordsFile());
        if (EphemeralFolders.includes(folder)) {
            int ended = records.endLeftovers();
            Disk.discard(folder.path());
            return ended;
        }
        if (!Files.exists(folder.recordsFile())) {
            return 0;
        }
        // With the lock, since the processes of a start that begins just now are recorded in the same file.
        try (FolderLock lock = FolderLock.take(folder.path())) {
            Files.deleteIfExists(folder.stateFile());
            return records.endLeftovers();
        }
    }
}
