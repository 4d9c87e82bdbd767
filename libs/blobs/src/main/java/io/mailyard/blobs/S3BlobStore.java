package io.mailyard.blobs;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import software.amazon.awssdk.core.ResponseInputStream;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.CopyObjectResponse;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Response;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;

/** Blobs in an S3 bucket. An upload waits in a temporary file, since S3 must be told its length first. */
public final class S3BlobStore implements BlobStore {
    private static final int COPIES_AT_ONCE = 25;

    /** For all copies of a blob. A sender is waiting for its 250 or 451. */
    private static final Duration COPY_TIMEOUT = Duration.ofSeconds(60);

    private final Bucket bucket;
    private final S3Client s3;

    public S3BlobStore(Bucket bucket) {
        this.bucket = bucket;
        this.s3 = bucket.connect();
    }

    @Override
    public Upload begin() throws IOException {
        return new S3Upload();
    }

    @Override
    public InputStream open(String key) throws IOException {
        return new Download(
                call(() -> s3.getObject(get -> get.bucket(bucket.name()).key(nameOf(key)))));
    }

    @Override
    public void delete(String key) throws IOException {
        call(() -> s3.deleteObject(delete -> delete.bucket(bucket.name()).key(nameOf(key))));
    }

    @Override
    public void listOlderThan(Instant time, Pages pages) throws IOException {
        Iterator<ListObjectsV2Response> listing = s3.listObjectsV2Paginator(
                        list -> list.bucket(bucket.name()).prefix(bucket.prefix()))
                .iterator();
        while (listing.hasNext()) {
            pages.take(call(listing::next).contents().stream()
                    .filter(object -> object.lastModified().isBefore(time))
                    .map(object -> object.key().substring(bucket.prefix().length()))
                    .filter(Keys::isKey)
                    .toList());
        }
    }

    /** There are none: an upload's file has no name, and goes with its process. */
    @Override
    public void discardUploadsIdleSince(Instant time) {}

    private String nameOf(String key) {
        return bucket.prefix() + Keys.check(key);
    }

    private void copy(String source, List<String> keys) throws IOException {
        List<Callable<CopyObjectResponse>> copies = keys.stream()
                .map(this::nameOf)
                .<Callable<CopyObjectResponse>>map(name -> () -> s3.copyObject(copy -> copy.sourceBucket(bucket.name())
                        .sourceKey(source)
                        .destinationBucket(bucket.name())
                        .destinationKey(name)))
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(Math.min(keys.size(), COPIES_AT_ONCE));
        try {
            for (Future<CopyObjectResponse> copy :
                    threads.invokeAll(copies, COPY_TIMEOUT.toSeconds(), TimeUnit.SECONDS)) {
                copy.get();
            }
        } catch (ExecutionException e) {
            throw new IOException("S3 failed: " + e.getMessage(), e);
        } catch (CancellationException e) {
            throw new IOException("S3 did not copy a blob within " + COPY_TIMEOUT.toSeconds() + " s", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } finally {
            threads.shutdownNow();
        }
    }

    private static <T> T call(Supplier<T> request) throws IOException {
        try {
            return request.get();
        } catch (NoSuchKeyException e) {
            throw (IOException) new NoSuchFileException("The bucket has no such blob").initCause(e);
        } catch (SdkException | UncheckedIOException e) {
            throw new IOException("S3 failed: " + e.getMessage(), e);
        }
    }

    private final class S3Upload implements Upload {
        private final FileChannel file = FileChannel.open(
                Files.createTempFile("mailyard-upload", ""),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        private final OutputStream out = Channels.newOutputStream(file);

        S3Upload() throws IOException {}

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
        }

        // The bytes cross the network once. S3 makes the other recipients' copies itself.
        @Override
        public void commit(List<String> keys) throws IOException {
            String first = nameOf(keys.get(0));
            RequestBody body =
                    RequestBody.fromContentProvider(this::fromTheStart, file.size(), "application/octet-stream");
            call(() -> s3.putObject(put -> put.bucket(bucket.name()).key(first), body));
            if (keys.size() > 1) {
                copy(first, keys.subList(1, keys.size()));
            }
        }

        // The SDK reads it once for each try, and closes it each time.
        private InputStream fromTheStart() {
            try {
                return new FilterInputStream(Channels.newInputStream(file.position(0))) {
                    @Override
                    public void close() {}
                };
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void close() throws IOException {
            file.close();
        }
    }

    /** The JDK's HTTP client reports a connection that was cut as the end of the body, which would pass for a short mail. */
    private static final class Download extends InputStream {
        private final ResponseInputStream<GetObjectResponse> body;
        private long left;

        Download(ResponseInputStream<GetObjectResponse> body) {
            this.body = body;
            this.left = body.response().contentLength();
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = body.read(bytes, offset, length);
            if (count < 0 && left > 0) {
                throw new IOException("S3 ended a blob " + left + " bytes early");
            }
            left -= Math.max(0, count);
            return count;
        }

        @Override
        public void close() throws IOException {
            if (left > 0) {
                body.abort();
            }
            body.close();
        }
    }
}
