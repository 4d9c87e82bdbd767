package io.mailyard.blobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderBlobStoreTest extends BlobStoreContract {
    @TempDir
    Path folder;

    @BeforeEach
    void open() {
        store = new FolderBlobStore(folder);
    }

    @Test
    void aCommitSyncsTheBytesAndTheFoldersThatNameThem(@TempDir Path scratch) throws IOException {
        Path dump = scratch.resolve("syncs.jfr");
        try (var recording = new Recording()) {
            recording.enable("jdk.FileForce").withoutThreshold();
            recording.start();
            put("hello", "a1");
            recording.dump(dump);
        }

        var synced = RecordingFile.readAllEvents(dump).stream()
                .map(event -> Path.of(event.getString("path")))
                .toList();
        assertThat(synced).contains(folder, folder.resolve("a1"));
        assertThat(synced).anyMatch(path -> path.getParent().endsWith("incoming"));
    }

    @Test
    void anUploadThatIsNotCommittedLeavesNothing() throws IOException {
        try (var upload = store.begin()) {
            upload.write(new byte[10], 0, 10);
        }

        assertThat(files()).isEmpty();
    }

    @Test
    void onlyIdleUploadsAreDiscarded() throws IOException {
        put("kept", "a1");
        try (var upload = store.begin()) {
            upload.write(new byte[10], 0, 10);

            store.discardUploadsIdleSince(Instant.now().minusSeconds(60));
            assertThat(files()).hasSize(2);

            store.discardUploadsIdleSince(Instant.now().plusSeconds(60));
            assertThat(files()).containsExactly(folder.resolve("a1/a1"));
        }
    }

    private List<Path> files() throws IOException {
        try (var paths = Files.walk(folder)) {
            return paths.filter(Files::isRegularFile).toList();
        }
    }
}
