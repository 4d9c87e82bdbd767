package io.mailyard.rawmail;

import com.google.protobuf.ByteString;
import io.mailyard.async.TimeLimitedRunner;
import io.mailyard.blobs.BlobStore;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import org.jboss.logging.Logger;

/** Uploads mail that could also travel in its Kafka records, and so must not wait long for a blob store in trouble. */
final class OptionalUploads {
    private static final Logger LOG = Logger.getLogger(OptionalUploads.class);
    /** Well within the deadline of a call that sends mail. */
    private static final Duration LONGEST = Duration.ofSeconds(4);

    private static final Duration SKIP_FOR = Duration.ofMinutes(1);

    private final TimeLimitedRunner runner = new TimeLimitedRunner("blob-upload");
    private final BlobStore blobs;
    private volatile long skipUntil = System.nanoTime();

    OptionalUploads(BlobStore blobs) {
        this.blobs = blobs;
    }

    /** Blocks. False if the mail is not known to be in the store. After a slow failure, none is tried for a while. */
    boolean store(ByteString mail, List<String> keys) throws InterruptedIOException {
        if (skipUntil - System.nanoTime() > 0) {
            return false;
        }
        TimeLimitedRunner.Step<Boolean> step = new TimeLimitedRunner.Step<>(
                () -> upload(mail, keys), LONGEST, () -> skipUntil = System.nanoTime() + SKIP_FOR.toNanos());
        try {
            runner.runAll(List.of(step), 1);
            return step.get();
        } catch (ExecutionException | CancellationException e) {
            LOG.debugf("A mail travels in each recipient's record, since the blob store failed: %s", e);
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The upload was interrupted");
        }
    }

    private boolean upload(ByteString mail, List<String> keys) throws IOException {
        try (BlobStore.Upload upload = blobs.begin()) {
            upload.write(mail.toByteArray(), 0, mail.size());
            upload.commit(keys);
            return true;
        }
    }
}
