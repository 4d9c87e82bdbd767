package io.mailyard.blobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What every blob store must do. */
abstract class BlobStoreContract {
    BlobStore store;

    @Test
    void eachKeyOfAnUploadLivesOnItsOwn() throws IOException {
        put("hello", "a1", "b2");

        store.delete("a1");
        store.delete("a1");

        assertThatThrownBy(() -> store.open("a1")).isInstanceOf(NoSuchFileException.class);
        assertThat(store.open("b2")).hasContent("hello");
    }

    @Test
    void aLargeBlobComesBackByteForByteAndMayBeReadInPart() throws IOException {
        byte[] bytes = new byte[3 << 20];
        new Random(1).nextBytes(bytes);
        try (var upload = store.begin()) {
            upload.write(bytes, 0, 100);
            upload.write(bytes, 100, bytes.length - 100);
            upload.commit(List.of("c3"));
        }

        try (var part = store.open("c3")) {
            assertThat(part.read()).isEqualTo(bytes[0] & 0xff);
        }
        try (var whole = store.open("c3")) {
            assertThat(Arrays.mismatch(whole.readAllBytes(), bytes)).isEqualTo(-1);
        }
    }

    @Test
    void onlyCommittedBlobsOfThatAgeAreListed() throws IOException {
        put("hello", "a1", "b2");
        try (var upload = store.begin()) {
            upload.write(new byte[10], 0, 10);

            assertThat(olderThan(Instant.now().plusSeconds(60))).containsExactlyInAnyOrder("a1", "b2");
            assertThat(olderThan(Instant.now().minusSeconds(60))).isEmpty();
        }
    }

    @Test
    void aKeyCannotLeaveTheStore() {
        assertThatThrownBy(() -> store.open("../secrets")).isInstanceOf(IllegalArgumentException.class);
    }

    void put(String text, String... keys) throws IOException {
        try (var upload = store.begin()) {
            byte[] bytes = text.getBytes(UTF_8);
            upload.write(bytes, 0, bytes.length);
            upload.commit(List.of(keys));
        }
    }

    private List<String> olderThan(Instant time) throws IOException {
        List<String> keys = new ArrayList<>();
        store.listOlderThan(time, keys::addAll);
        return keys;
    }
}
