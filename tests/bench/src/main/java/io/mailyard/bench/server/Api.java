package io.mailyard.bench.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import io.mailyard.bench.load.SmtpClient;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Proxy;
import java.net.URI;
import java.net.URLConnection;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A JSON API on loopback. Any answer but a success is a failure. */
public record Api(URI origin, String token) {
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .executor(Runnable::run)
            .build();
    private static final ObjectMapper JSON =
            new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

    public record NewMailbox(String localPart) {}

    public record Retention(@Nullable Long retentionSeconds) {}

    public record NewKey(String name) {}

    public record NewWebhook(String url, String address) {}

    public static String inbox(String name) {
        return "/v1/inbox/" + SmtpClient.address(name);
    }

    public JsonNode get(String path) throws IOException, InterruptedException {
        return parse(text(path));
    }

    public JsonNode post(String path, Record body) throws IOException, InterruptedException {
        return parse(write("POST", path, body));
    }

    public void patch(String path, Record body) throws IOException, InterruptedException {
        write("PATCH", path, body);
    }

    void delete(String path) throws IOException, InterruptedException {
        send(request(path).DELETE());
    }

    public String text(String path) throws IOException, InterruptedException {
        return send(request(path));
    }

    /** With the JDK's blocking client, which adds less time of its own. */
    CompletableFuture<String> later(String path) {
        return CompletableFuture.supplyAsync(() -> {
            try {
                URLConnection connection = origin.resolve(path).toURL().openConnection(Proxy.NO_PROXY);
                connection.setRequestProperty("x-api-token", token);
                try (InputStream answer = connection.getInputStream()) {
                    return new String(answer.readAllBytes(), UTF_8);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    CompletableFuture<WebSocket> socket(String path, WebSocket.Listener listener) {
        return HTTP.newWebSocketBuilder().buildAsync(URI.create("ws://" + origin.getAuthority() + path), listener);
    }

    static JsonNode parse(String text) {
        try {
            return JSON.readTree(text);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String write(String method, String path, Record body) throws IOException, InterruptedException {
        return send(request(path).method(method, HttpRequest.BodyPublishers.ofString(JSON.writeValueAsString(body))));
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(origin.resolve(path))
                .header("x-api-token", token)
                .timeout(Duration.ofMinutes(1));
    }

    private static String send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return bodyOf(HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString()));
    }

    private static String bodyOf(HttpResponse<String> answer) {
        if (answer.statusCode() / 100 != 2) {
            String problem = answer.uri().getPath() + " answered " + answer.statusCode() + ": " + answer.body();
            throw new UncheckedIOException(problem, new IOException(problem));
        }
        return answer.body();
    }
}
