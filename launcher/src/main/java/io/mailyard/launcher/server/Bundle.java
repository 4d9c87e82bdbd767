package io.mailyard.launcher.server;

import io.mailyard.launcher.failure.LaunchException;
import io.mailyard.launcher.folder.DataFolder;
import io.mailyard.launcher.folder.Disk;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/** A native program on the class path, unpacked into the data folder on first use. */
final class Bundle {

    private static final Set<PosixFilePermission> EXECUTABLE = PosixFilePermissions.fromString("rwxr-xr-x");

    private final String resource;
    private final DataFolder folder;

    Bundle(String resource, DataFolder folder) {
        this.resource = resource;
        this.folder = folder;
    }

    /** Gives the folder that holds the program, or the contents of its archive. */
    Path unpack() throws IOException {
        URL source = Bundle.class.getResource("/" + resource);
        if (source == null) {
            throw new LaunchException("the build lacks " + resource + "; delete the target folder to build again here");
        }
        // The jar's name carries the version, so an upgrade unpacks anew.
        Path target = folder.programs().resolve(source.getPath().replaceFirst(".*/([^/]+)\\.jar!/.*", "$1"));
        if (Files.exists(target)) {
            return target;
        }
        Path draft = Files.createTempDirectory(folder.scratch(), "unpack");
        try (InputStream content = new BufferedInputStream(source.openStream())) {
            if (resource.endsWith(".txz")) {
                extract(new TarArchiveInputStream(new XZInputStream(content)), draft);
            } else {
                write(content, draft.resolve(resource));
            }
        }
        Files.createDirectories(folder.programs());
        Disk.install(draft, target);
        return target;
    }

    private static void extract(TarArchiveInputStream archive, Path draft) throws IOException {
        for (TarArchiveEntry entry = archive.getNextEntry(); entry != null; entry = archive.getNextEntry()) {
            Path path = entry.resolveIn(draft);
            if (entry.isDirectory()) {
                continue;
            }
            Files.createDirectories(Objects.requireNonNull(path.getParent()));
            if (entry.isSymbolicLink()) {
                Files.createSymbolicLink(path, Path.of(entry.getLinkName()));
            } else if (entry.isLink()) {
                Files.createLink(path, draft.resolve(entry.getLinkName()));
            } else {
                write(archive, path);
            }
        }
    }

    private static void write(InputStream content, Path path) throws IOException {
        Files.copy(content, path);
        Files.setPosixFilePermissions(path, EXECUTABLE);
    }
}
