package io.mailyard.rawmail;

import com.google.protobuf.ByteString;
import io.mailyard.blobs.BlobStore;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Holds a mail while it arrives: in memory if it is small enough to travel in a Kafka record, else as a blob. */
public final class Spool implements AutoCloseable {
    /** Larger mail goes to the blob store, and its Kafka record names the blob. */
    public static final int MAX_INLINE_BYTES = 256 << 10;

    private static final Logger LOG = Logger.getLogger(Spool.class);

    private final RawMail rawMail;
    private final OptionalUploads optionalUploads;
    private ByteString memory = ByteString.EMPTY;
    private BlobStore.@Nullable Upload upload;
    private @Nullable IOException failure;
    private long size;
    private boolean sharedInBlob;

    Spool(RawMail rawMail, OptionalUploads optionalUploads) {
        this.optionalUploads = optionalUploads;
        this.rawMail = rawMail;
    }

    /** A failure is kept for {@link #commit}, because SMTP cannot answer before the client has sent everything. */
    public void write(ByteBuffer content) {
        size += content.remaining();
        if (size <= MAX_INLINE_BYTES) {
            memory = memory.concat(ByteString.copyFrom(content));
        } else if (failure == null) {
            try {
                spilled().write(content.array(), content.arrayOffset() + content.position(), content.remaining());
            } catch (IOException e) {
                failure = e;
                close();
            }
        }
    }

    /** A stream into this spool. It drops what is beyond the limit, so such a mail must not be committed. */
    public OutputStream upTo(long limit) {
        return new OutputStream() {
            @Override
            public void write(int one) {
                write(new byte[] {(byte) one}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                if (size <= limit) {
                    Spool.this.write(ByteBuffer.wrap(bytes, offset, length));
                }
            }
        };
    }

    public long size() {
        return size;
    }

    /** Whether this mail, for so many emails and with so many more bytes, is still kept without the blob store. */
    public boolean staysInMemory(int emails, int moreBytes) {
        return (size + moreBytes) * emails <= MAX_INLINE_BYTES;
    }

    /** Whether the blob store may hold something of this mail. */
    public boolean usedBlobs() {
        return upload != null || sharedInBlob;
    }

    public SavedRawMail commit(List<String> emailIds) throws IOException {
        return commit(emailIds, List.of());
    }

    /**
     * Keeps the mail for these emails. If their copies together are too large for a record, they share one blob under
     * the first id. Blobs are on disk when it returns.
     *
     * @param otherKeys each gets a blob of its own, if the mail is in a blob
     */
    public SavedRawMail commit(List<String> emailIds, List<String> otherKeys) throws IOException {
        if (failure != null) {
            throw failure;
        }
        if (staysInMemory(emailIds.size(), 0)) {
            return SavedRawMail.inline(memory);
        }
        List<String> keys =
                Stream.concat(Stream.of(emailIds.get(0)), otherKeys.stream()).toList();
        if (upload != null) {
            upload.commit(keys);
            return new SavedRawMail(null, size, emailIds.size() > 1);
        }
        sharedInBlob = optionalUploads.store(memory, keys);
        return new SavedRawMail(sharedInBlob ? null : memory, size, true);
    }

    /** Frees what was not committed. It never fails, or a mail that is safe could be answered 451. */
    @Override
    public void close() {
        try {
            if (upload != null) {
                upload.close();
            }
        } catch (IOException e) {
            LOG.warnf("A temporary file of the blob store was not removed: %s", e);
        }
    }

    private BlobStore.Upload spilled() throws IOException {
        if (upload == null) {
            upload = rawMail.blobs().begin();
            upload.write(memory.toByteArray(), 0, memory.size());
            memory = ByteString.EMPTY;
        }
        return upload;
    }
}
