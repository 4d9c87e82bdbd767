package io.mailyard.blobs;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;

/** Blobs in a folder. Every method blocks. */
public final class BlobStore {
    private static final Pattern KEY = Pattern.compile("[0-9a-z-]{2,64}");

    private final Path root;
    private final Path incoming;

    public BlobStore(Path root) {
        this.root = root;
        this.incoming = root.resolve("incoming");
    }

    /** Starts a blob that no reader can see until it is committed. */
    public Upload begin() throws IOException {
        Files.createDirectories(incoming);
        return new Upload(incoming.resolve(UUID.randomUUID().toString()));
    }

    /** Throws {@link NoSuchFileException} when there is no such blob. */
    public InputStream open(String key) throws IOException {
        return Files.newInputStream(pathOf(key));
    }

    /** Deleting a blob that is already gone is no error. A reader that has it open reads on. */
    public void delete(String key) throws IOException {
        Files.deleteIfExists(pathOf(key));
    }

    /** Frees what killed processes left half written. */
    public void discardUploadsIdleSince(Instant time) throws IOException {
        if (!Files.isDirectory(incoming)) {
            return;
        }
        try (DirectoryStream<Path> uploads = Files.newDirectoryStream(incoming)) {
            for (Path upload : uploads) {
                // Zero, not an exception, for an upload that has just finished.
                if (upload.toFile().lastModified() < time.toEpochMilli()) {
                    Files.deleteIfExists(upload);
                }
            }
        }
    }

    // Keys are time-ordered UUIDs, so it is their end that spreads evenly over folders.
    private Path pathOf(String key) {
        if (!KEY.matcher(key).matches()) {
            throw new IllegalArgumentException("A blob key is 2 to 64 lower-case letters, digits and hyphens");
        }
        return root.resolve(key.substring(key.length() - 2)).resolve(key);
    }

    private static void sync(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, READ)) {
            channel.force(true);
        }
    }

    /** A blob being written. Closing it without a commit leaves nothing behind. */
    public final class Upload implements AutoCloseable {
        private final Path file;
        private final FileChannel channel;

        private Upload(Path file) throws IOException {
            this.file = file;
            this.channel = FileChannel.open(file, CREATE_NEW, WRITE);
        }

        public void write(byte[] bytes, int offset, int length) throws IOException {
            ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length);
            while (buffer.hasRemaining()) {
                channel.write(buffer);
            }
        }

        /** Stores the bytes under each key, and returns once they and their names would survive a power cut. */
        public void commit(List<String> keys) throws IOException {
            channel.force(true);
            Set<Path> folders = new LinkedHashSet<>();
            for (String key : keys) {
                Path blob = pathOf(key);
                folders.add(Files.createDirectories(blob.getParent()));
                linkOrCopy(blob);
            }
            folders.add(root);
            for (Path folder : folders) {
                sync(folder);
            }
        }

        // With hard links, a mail to 100 recipients takes the room of one, and the file system counts the references.
        private void linkOrCopy(Path blob) throws IOException {
            try {
                Files.createLink(blob, file);
            } catch (UnsupportedOperationException | FileSystemException noLinks) {
                sync(Files.copy(file, blob));
            }
        }

        @Override
        public void close() throws IOException {
            try (channel) {
                Files.deleteIfExists(file);
            }
        }
    }
}
