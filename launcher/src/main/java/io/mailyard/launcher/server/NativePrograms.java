package io.mailyard.launcher.server;

import io.mailyard.launcher.failure.LaunchException;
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
import java.util.Optional;
import java.util.Set;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/**
 * The programs of PostgreSQL and Redis, which Maven brings inside jars. The build unpacks them, because that takes
 * seconds for which a first start would otherwise wait.
 */
public record NativePrograms(Path folder) {

    private static final Set<PosixFilePermission> EXECUTABLE = PosixFilePermissions.fromString("rwxr-xr-x");

    /** Run by the build, with the folder to unpack into. */
    public static void main(String[] args) throws IOException {
        NativePrograms programs = new NativePrograms(Path.of(args[0]));
        Optional<Platform> platform = Platform.detect();
        if (platform.isPresent()) {
            programs.unpack(platform.get().postgres);
            programs.unpack(platform.get().redis);
        }
    }

    /** The folder that holds a program, or the contents of its archive. */
    Path locate(String resource) {
        Path unpacked = destination(source(resource));
        if (!Files.exists(unpacked)) {
            throw new LaunchException(unpacked + " is not built; run mailyard up without MAILYARD_NO_BUILD");
        }
        return unpacked;
    }

    private static URL source(String resource) {
        URL source = NativePrograms.class.getResource("/" + resource);
        if (source == null) {
            throw new LaunchException("the build is for another platform and lacks " + resource + "; run mvn clean");
        }
        return source;
    }

    /** Named after the jar, whose name carries the version, so that an upgrade unpacks anew. */
    private Path destination(URL source) {
        return folder.resolve(source.getPath().replaceFirst(".*/([^/]+)\\.jar!/.*", "$1"));
    }

    private void unpack(String resource) throws IOException {
        URL source = source(resource);
        if (Files.exists(destination(source))) {
            return;
        }
        Path draft = folder.resolve("draft");
        Disk.discard(draft);
        Files.createDirectories(draft);
        try (InputStream content = new BufferedInputStream(source.openStream())) {
            if (resource.endsWith(".txz")) {
                extract(new TarArchiveInputStream(new XZInputStream(content)), draft);
            } else {
                write(content, draft.resolve(resource));
            }
        }
        Disk.install(draft, destination(source));
    }

    private static void extract(TarArchiveInputStream archive, Path draft) throws IOException {
        for (TarArchiveEntry entry = archive.getNextEntry(); entry != null; entry = archive.getNextEntry()) {
            if (entry.isDirectory()) {
                continue;
            }
            Path path = entry.resolveIn(draft);
            Files.createDirectories(Objects.requireNonNull(path.getParent()));
            if (entry.isSymbolicLink()) {
                Files.createSymbolicLink(path, Path.of(entry.getLinkName()));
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
