package io.mailyard.rawmail;

import io.mailyard.blobs.BlobStore;
import io.mailyard.proto.mail.Raw;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;
import org.jboss.logging.Logger;

/** Keeps raw mail, and opens it wherever it is. */
@Singleton
public record RawMail(BlobStore blobs) {
    private static final Logger LOG = Logger.getLogger(RawMail.class);

    /** Blocks. */
    public InputStream open(Raw raw) throws IOException {
        return raw.hasBlobKey() ? blobs.open(raw.getBlobKey()) : raw.getInline().newInput();
    }

    /** Blocks until the mail is safe under each of these keys. */
    public SavedRawMail keep(InputStream mail, List<String> keys) throws IOException {
        try (Spool spool = newSpool()) {
            byte[] chunk = new byte[64 << 10];
            for (int length = mail.read(chunk); length >= 0; length = mail.read(chunk)) {
                spool.write(ByteBuffer.wrap(chunk, 0, length));
            }
            return spool.commit(keys);
        }
    }

    public Spool newSpool() {
        return new Spool(blobs);
    }

    /** Blocks. For what was kept and is then not wanted. What it cannot remove is only litter. */
    public void discard(List<String> keys) {
        try {
            for (String key : keys) {
                blobs.delete(key);
            }
        } catch (IOException e) {
            LOG.debugf("Unwanted blobs were not removed: %s", e);
        }
    }
}
