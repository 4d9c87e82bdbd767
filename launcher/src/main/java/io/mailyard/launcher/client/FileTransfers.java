package io.mailyard.launcher.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.mailyard.launcher.failure.LaunchException;
import io.mailyard.launcher.process.Deadline;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** The calls that take an inbox out as a file, and bring a file in. */
public final class FileTransfers {
    private static final Duration RETRY_TIME = Duration.ofSeconds(20);
    private static final int READ_TIMEOUT_MILLIS = 120_000;
    private static final int CHUNK_BYTES = 64 << 10;
    private static final byte[] SEPARATOR = "\nFrom ".getBytes(UTF_8);

    /** Hears of mails in an export, and of bytes in an import. The total is 0 if it is not known. */
    public interface Listener {
        void advanced(long done, long total);
    }

    private final Http http;

    FileTransfers(Http http) {
        this.http = http;
    }

    /** Gives how many mails it wrote. It is not tried again once it has begun. */
    public long export(String address, boolean blocked, OutputStream file, Listener progress)
            throws InterruptedException {
        String path = "/v1/inbox/" + Api.encode(address) + "/export?blocked=" + blocked;
        return http.call("GET", () -> path, Deadline.after(RETRY_TIME), new Http.Payload() {
                    @Override
                    public void prepare(HttpURLConnection request) {
                        request.setReadTimeout(READ_TIMEOUT_MILLIS);
                    }

                    @Override
                    public JsonNode receive(HttpURLConnection request, InputStream body) {
                        if (!"application/mbox".equals(request.getContentType())) {
                            throw http.notMailyard();
                        }
                        try {
                            long mails =
                                    copyMails(body, file, request.getHeaderFieldLong("X-Total-Count", 0), progress);
                            return JsonNodeFactory.instance.objectNode().put("mails", mails);
                        } catch (IOException e) {
                            throw new LaunchException(
                                    "The export was cut short (" + e.getMessage() + "), so it is not whole.", e);
                        }
                    }
                })
                .orElseThrow(http::notMailyard)
                .path("mails")
                .asLong();
    }

    /** An import's answer can be read only when the whole file is sent. This finds a wrong token or address first. */
    public void checkInbox(String address) throws InterruptedException {
        http.call("GET", () -> "/v1/inbox/" + Api.encode(address) + "/emails?limit=1", Deadline.after(RETRY_TIME));
    }

    /** Gives the server's answer. An import adds nothing twice, so one that is interrupted early is tried again. */
    public JsonNode importFile(String address, Path file, Listener progress) throws IOException, InterruptedException {
        String inbox = "/v1/inbox/" + Api.encode(address);
        long size = Files.size(file);
        // A pipe can be read only once.
        Duration retryTime = Files.isRegularFile(file) ? RETRY_TIME : Duration.ZERO;
        return http.call("POST", () -> inbox + "/import", Deadline.after(retryTime), new Http.Payload() {
                    @Override
                    public void prepare(HttpURLConnection request) {
                        request.setReadTimeout(READ_TIMEOUT_MILLIS);
                        request.setDoOutput(true);
                        request.setChunkedStreamingMode(CHUNK_BYTES);
                        request.setRequestProperty("Content-Type", "application/mbox");
                    }

                    @Override
                    public void send(HttpURLConnection request) throws IOException {
                        try (InputStream in = Files.newInputStream(file)) {
                            OutputStream out = request.getOutputStream();
                            byte[] chunk = new byte[CHUNK_BYTES];
                            long sent = 0;
                            for (int length = in.read(chunk); length >= 0; length = in.read(chunk)) {
                                out.write(chunk, 0, length);
                                sent += length;
                                progress.advanced(sent, size);
                            }
                            // Only now: closing says that the file is whole.
                            out.close();
                        }
                    }
                })
                .filter(answer -> answer.has("imported"))
                .orElseThrow(http::notMailyard);
    }

    // In mboxrd, only a separator begins a line with "From ".
    private static long copyMails(InputStream body, OutputStream file, long total, Listener progress)
            throws IOException {
        byte[] chunk = new byte[CHUNK_BYTES];
        long mails = 0;
        int matched = 1;
        for (int length = body.read(chunk); length >= 0; length = body.read(chunk)) {
            file.write(chunk, 0, length);
            for (int i = 0; i < length; i++) {
                matched = chunk[i] == SEPARATOR[matched] ? matched + 1 : chunk[i] == '\n' ? 1 : 0;
                if (matched == SEPARATOR.length) {
                    mails++;
                    matched = 0;
                }
            }
            progress.advanced(mails, total);
        }
        file.flush();
        return mails;
    }
}
