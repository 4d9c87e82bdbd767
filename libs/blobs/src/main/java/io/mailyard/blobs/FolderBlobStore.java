package io.mailyard.blobs;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/** Blobs in a folder that every service can reach. */
public final class FolderBlobStore implements BlobStore {

    private final Path root;
    private final Path incoming;

    public FolderBlobStore(Path root) {
        this.root = root;
        this.incoming = root.resolve("incoming");
    }

    @Override
    public Upload begin() throws IOException {
        Files.createDirectories(incoming);
        return new FileUpload(incoming.resolve(UUID.randomUUID().toString()));
    }

    @Override
    public InputStream open(String key) throws IOException {
        return Files.newInputStream(pathOf(key));
    }

    @Override
    public void delete(String key) throws IOException {
        Files.deleteIfExists(pathOf(key));
    }

    @Override
    public void discardUploadsIdleSince(Instant time) throws IOException {
        if (!Files.isDirectory(incoming)) {
            return;
        }
        try (DirectoryStream<Path> uploads = Files.newDirectoryStream(incoming)) {
            for (Path upload : uploads) {
                // Zero, not an exception, for an upload that has just finished.
                if (upload.toFile().lastModified() < time.toEpochMilli()) {
                    // One that cannot be deleted must not keep the others.
                    upload.toFile().delete();
                }
            }
        }
    }

    @Override
    public void listOlderThan(Instant time, Pages pages) throws IOException {
        for (File folder : Objects.requireNonNullElse(root.toFile().listFiles(), new File[0])) {
            if (folder.getName().length() == 2) {
                pages.take(Stream.of(Objects.requireNonNullElse(folder.listFiles(), new File[0]))
                        .filter(blob -> isOlder(blob.lastModified(), time))
                        .map(File::getName)
                        .filter(Keys::isKey)
                        .toList());
            }
        }
    }

    // Zero stands for an error, which must not make a blob look old.
    private static boolean isOlder(long written, Instant time) {
        return written > 0 && written < time.toEpochMilli();
    }

    // Keys are time-ordered UUIDs, so it is their end that spreads evenly over folders.
    private Path pathOf(String key) {
        Keys.check(key);
        return root.resolve(key.substring(key.length() - 2)).resolve(key);
    }

    private static void sync(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, READ)) {
            channel.force(true);
        }
    }

    private final class FileUpload implements Upload {
        private final Path file;
        private final FileChannel channel;

        private FileUpload(Path file) throws IOException {
            this.file = file;
            this.channel = FileChannel.open(file, CREATE_NEW, WRITE);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length);
            while (buffer.hasRemaining()) {
                channel.write(buffer);
            }
        }

        @Override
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
