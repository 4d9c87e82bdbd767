package io.mailyard.platform.blobs;

import com.google.protobuf.ByteString;
import io.mailyard.blobs.BlobStore;
import io.mailyard.proto.mail.Raw;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;

/** Opens raw mail wherever it is. */
@Singleton
public final class RawMail {
    /** Larger mail goes to the blob store, and its Kafka record names the blob. */
    public static final int MAX_INLINE_BYTES = 256 << 10;

    private final BlobStore blobs;

    public RawMail(BlobStore blobs) {
        this.blobs = blobs;
    }

    /** Blocks. */
    public InputStream open(Raw raw) throws IOException {
        return raw.hasBlobKey() ? blobs.open(raw.getBlobKey()) : raw.getInline().newInput();
    }

    /** Blocks until the mail is safe, and gives where each of these emails finds it. */
    public List<Raw> keep(byte[] mail, List<String> emailIds) throws IOException {
        if (mail.length <= MAX_INLINE_BYTES) {
            return Collections.nCopies(
                    emailIds.size(),
                    Raw.newBuilder().setInline(ByteString.copyFrom(mail)).build());
        }
        try (BlobStore.Upload upload = blobs.begin()) {
            upload.write(mail, 0, mail.length);
            upload.commit(emailIds);
        }
        return emailIds.stream()
                .map(id -> Raw.newBuilder().setBlobKey(id).build())
                .toList();
    }
}
