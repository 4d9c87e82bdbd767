package io.mailyard.blobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against s3rver, an S3 server from npm, on loopback. */
class S3BlobStoreTest extends BlobStoreContract {
    static Process server;
    static URI endpoint;

    @BeforeAll
    static void startServer(@TempDir Path folder) throws IOException {
        Path tests = Path.of(System.getProperty("mailyard.root"), "tests");
        assumeTrue(
                Files.exists(tests.resolve("node_modules/s3rver")) || System.getenv("MAILYARD_TESTS_STRICT") != null,
                "run npm ci in tests/");
        server = new ProcessBuilder(
                        "node", tests.resolve("src/test/js/s3-server.js").toString(), folder.toString())
                .redirectErrorStream(true)
                .start();
        endpoint = URI.create(server.inputReader(UTF_8).readLine());
    }

    @AfterAll
    static void stopServer() {
        if (server != null) {
            server.destroy();
        }
    }

    @BeforeEach
    void open() {
        store = storeAt(endpoint, "mail");
    }

    @Test
    void aMissingBucketIsAFailureAndNotAMissingBlob() {
        assertThatThrownBy(() -> storeAt(endpoint, "absent").open("a1"))
                .isInstanceOf(IOException.class)
                .isNotInstanceOf(NoSuchFileException.class);
    }

    @Test
    void aDownloadThatIsCutShortFails() throws IOException {
        try (var cutting = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            var served = CompletableFuture.runAsync(() -> {
                try (var client = cutting.accept()) {
                    new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8))
                            .lines()
                            .takeWhile(line -> !line.isEmpty())
                            .forEach(line -> {});
                    client.getOutputStream().write("HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nhalf".getBytes(UTF_8));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });

            try (var blob = storeAt(URI.create("http://127.0.0.1:" + cutting.getLocalPort()), "mail")
                    .open("a1")) {
                served.join();
                assertThatThrownBy(blob::readAllBytes).isInstanceOf(IOException.class);
            }
        }
    }

    /** The server answers no copy until it has several, and there are more than run at once. */
    @Test
    void theCopiesOfABlobOverlapAndOneThatFailsFailsTheCommit() throws IOException {
        var together = new CountDownLatch(10);
        Set<String> copied = ConcurrentHashMap.newKeySet();
        var threads = Executors.newCachedThreadPool();
        var s3 = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 100);
        s3.setExecutor(threads);
        s3.createContext("/", exchange -> {
            try (exchange) {
                exchange.getRequestBody().readAllBytes();
                if (!exchange.getRequestHeaders().containsKey("x-amz-copy-source")) {
                    exchange.sendResponseHeaders(200, -1);
                    return;
                }
                together.countDown();
                boolean done = together.await(20, TimeUnit.SECONDS)
                        && !exchange.getRequestURI().getPath().endsWith("/bad");
                copied.add(exchange.getRequestURI().getPath());
                exchange.sendResponseHeaders(done ? 200 : 403, 0);
                exchange.getResponseBody().write((done ? "<CopyObjectResult/>" : "<Error/>").getBytes(UTF_8));
            } catch (InterruptedException e) {
                throw new IOException(e);
            }
        });
        s3.start();
        try (var upload = storeAt(
                        URI.create("http://127.0.0.1:" + s3.getAddress().getPort()), "mail")
                .begin()) {
            upload.write(new byte[10], 0, 10);

            upload.commit(IntStream.range(0, 100).mapToObj(key -> "a" + key).toList());

            assertThat(copied).hasSize(99);
            assertThatThrownBy(() -> upload.commit(List.of("a0", "a1", "bad"))).isInstanceOf(IOException.class);
        } finally {
            s3.stop(0);
            threads.shutdownNow();
        }
    }

    private static BlobStore storeAt(URI url, String bucket) {
        return new S3BlobStore(new Bucket(
                bucket,
                UUID.randomUUID() + "/",
                "us-east-1",
                Optional.of(url),
                Optional.of(new Bucket.Login("S3RVER", "S3RVER"))));
    }
}
