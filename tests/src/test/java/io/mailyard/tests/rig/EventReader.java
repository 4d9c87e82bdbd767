package io.mailyard.tests.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.restassured.path.json.JsonPath;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** Reads a stream of server-sent events, line by line. */
public final class EventReader implements AutoCloseable {
    public record Event(String id, JsonPath data) {}

    private static final String END = "end of stream";

    private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();
    private final InputStream body;

    /** Returns once the stream is subscribed. */
    public EventReader(Api api, String path, String... headers) {
        var request = HttpRequest.newBuilder(
                URI.create(api.url() + path + (path.contains("?") ? "&" : "?") + "token=" + api.token()));
        var response = Api.CLIENT
                .sendAsync(
                        (headers.length == 0 ? request : request.headers(headers)).build(),
                        HttpResponse.BodyHandlers.ofInputStream())
                .join();
        assertThat(response.statusCode()).isEqualTo(200);
        assertThat(response.headers().firstValue("Content-Type")).hasValue("text/event-stream");
        body = response.body();
        Thread reader = new Thread(this::pump);
        reader.setDaemon(true);
        reader.start();
        assertThat(nextLine("")).isEqualTo(":subscribed");
    }

    public Event next() {
        String id = nextLine("id: ");
        String line = nextLine("");
        return line.equals("event: email") ? new Event(id, new JsonPath(nextLine("data: "))) : next();
    }

    /** Skips to the next line with this start, and gives the rest of it. */
    public String nextLine(String start) {
        Instant deadline = Instant.now().plusSeconds(20);
        try {
            while (true) {
                String line =
                        lines.poll(Duration.between(Instant.now(), deadline).toMillis(), TimeUnit.MILLISECONDS);
                assertThat(line).as("a line that starts with '%s'", start).isNotNull();
                if (line.startsWith(start)) {
                    return line.substring(start.length());
                }
            }
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    public void awaitEnd() {
        nextLine(END);
    }

    @Override
    public void close() throws IOException {
        body.close();
    }

    private void pump() {
        try {
            new BufferedReader(new InputStreamReader(body, UTF_8)).lines().forEach(lines::add);
            lines.add(END);
        } catch (UncheckedIOException cut) {
            lines.add(END);
        }
    }
}
