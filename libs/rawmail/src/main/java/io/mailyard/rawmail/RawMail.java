package io.mailyard.rawmail;

import io.mailyard.blobs.BlobStore;
import io.mailyard.proto.mail.Raw;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jboss.logging.Logger;

/** Keeps raw mail, and opens it wherever it is. */
@Singleton
public final class RawMail {
    private static final Logger LOG = Logger.getLogger(RawMail.class);

    private final BlobStore blobs;
    private final OptionalUploads optionalUploads;

    public RawMail(BlobStore blobs) {
        this.blobs = blobs;
        this.optionalUploads = new OptionalUploads(blobs);
    }

    public BlobStore blobs() {
        return blobs;
    }

    /** Blocks. */
    public InputStream open(Raw raw) throws IOException {
        return raw.hasBlobKey() ? blobs.open(raw.getBlobKey()) : raw.getInline().newInput();
    }

    /** Blocks until the mail is safe, as {@link Spool#commit(List, List)} keeps it. */
    public SavedRawMail keep(InputStream mail, List<String> emailIds, List<String> otherKeys) throws IOException {
        try (Spool spool = newSpool()) {
            byte[] chunk = new byte[64 << 10];
            for (int length = mail.read(chunk); length >= 0; length = mail.read(chunk)) {
                spool.write(ByteBuffer.wrap(chunk, 0, length));
            }
            return spool.commit(emailIds, otherKeys);
        }
    }

    public Spool newSpool() {
        return new Spool(this, optionalUploads);
    }

    /** Blocks. Gives the keys of those that could not be deleted, which hold up no other. */
    public Set<String> deleteEach(Collection<String> keys) {
        Map<String, IOException> failed = new LinkedHashMap<>();
        for (String key : keys) {
            try {
                blobs.delete(key);
            } catch (IOException e) {
                failed.put(key, e);
            }
        }
        failed.entrySet().stream()
                .findFirst()
                .ifPresent(first -> LOG.warnf(
                        "%d of %d blobs could not be deleted, and will be tried again. One is %s: %s",
                        failed.size(), keys.size(), first.getKey(), first.getValue()));
        return failed.keySet();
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
