package io.mailyard.platform.blobs;

import io.mailyard.blobs.BlobStore;
import io.mailyard.proto.mail.Raw;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;

/** Opens raw mail wherever it is. */
@Singleton
public final class RawMail {
    private final BlobStore blobs;

    public RawMail(BlobStore blobs) {
        this.blobs = blobs;
    }

    /** Blocks. */
    public InputStream open(Raw raw) throws IOException {
        return raw.hasBlobKey() ? blobs.open(raw.getBlobKey()) : raw.getInline().newInput();
    }
}
