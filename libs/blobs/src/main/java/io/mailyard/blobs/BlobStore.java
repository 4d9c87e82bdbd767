package io.mailyard.blobs;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;

/** Where raw mail too large for a Kafka record is kept. Every method blocks. */
public interface BlobStore {
    /** Starts a blob that no reader can see until it is committed. */
    Upload begin() throws IOException;

    /** Throws {@link java.nio.file.NoSuchFileException} when there is no such blob, and only then. */
    InputStream open(String key) throws IOException;

    /** Deleting a blob that is already gone is no error. */
    void delete(String key) throws IOException;

    /** Gives the keys of the blobs that were written before that time, some at a time. */
    void listOlderThan(Instant time, Pages pages) throws IOException;

    /** Frees what killed processes left half written. */
    void discardUploadsIdleSince(Instant time) throws IOException;

    interface Pages {
        void take(List<String> keys) throws IOException;
    }

    /** A blob being written. Closing it without a commit leaves nothing behind. */
    interface Upload extends AutoCloseable {
        void write(byte[] bytes, int offset, int length) throws IOException;

        /** Stores the bytes under each key, and returns once they and their names would survive a power cut. */
        void commit(List<String> keys) throws IOException;

        @Override
        void close() throws IOException;
    }
}
