package io.mailyard.launcher.folder;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Changes to the disk that a crash leaves either whole or not made. */
public final class Disk {

    private Disk() {}

    /** Replaces a file with one of mode 0600. */
    public static void replacePrivately(Path file, String text) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        Files.deleteIfExists(draft);
        Files.createFile(draft, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        Files.writeString(draft, text);
        install(draft, file);
    }

    /** Syncs a finished file or folder, and only then gives it the name by which it is looked for. */
    public static void install(Path draft, Path target) throws IOException {
        for (Path path : deepestFirst(draft)) {
            if (!Files.isSymbolicLink(path)) {
                sync(path);
            }
        }
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        sync(target.toAbsolutePath().resolveSibling("."));
    }

    /** Into a folder that exists. The copies get the usual permissions, whatever the originals have. */
    public static void copyContents(Path from, Path to) throws IOException {
        try (Stream<Path> paths = Files.walk(from)) {
            for (Path path : paths.skip(1).toList()) {
                Path copy = to.resolve(from.relativize(path));
                if (Files.isDirectory(path)) {
                    Files.createDirectory(copy);
                } else {
                    try (InputStream bytes = Files.newInputStream(path)) {
                        Files.copy(bytes, copy);
                    }
                }
            }
        }
    }

    /** Deletes a file or folder as far as it can, for callers to whom a remnant does no harm. */
    public static boolean discard(Path tree) {
        try {
            for (Path path : deepestFirst(tree)) {
                Files.deleteIfExists(path);
            }
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    public static List<Path> deepestFirst(Path tree) throws IOException {
        try (Stream<Path> paths = Files.walk(tree)) {
            return paths.sorted(Comparator.reverseOrder()).toList();
        } catch (UncheckedIOException e) {
            throw new IOException("Cannot list " + tree, e);
        }
    }

    private static void sync(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }
}
