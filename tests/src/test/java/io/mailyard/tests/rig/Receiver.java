package io.mailyard.tests.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.WebhookVerificationException;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.restassured.path.json.JsonPath;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** A webhook endpoint: a path of its own on the tests' one server on loopback. */
public final class Receiver {
    public interface Reply {
        void to(HttpExchange exchange, int attempt) throws IOException;
    }

    public record Post(Map<String, List<String>> headers, String body, Instant time) {
        public String header(String name) {
            return headers.get(name).get(0);
        }

        public JsonPath json() {
            return new JsonPath(body);
        }

        /** As the stock library judges it. */
        public boolean isSignedWith(String secret) throws Exception {
            try {
                new Webhook(secret).verify(body, headers);
                return true;
            } catch (WebhookVerificationException wrong) {
                return false;
            }
        }
    }

    private static final HttpServer SERVER = start();

    private final List<Post> posts = new CopyOnWriteArrayList<>();
    private final String path = "/" + Mails.name();

    /** It answers with each status in turn, and with 204 after them. */
    public Receiver(int... statuses) {
        this((exchange, attempt) ->
                exchange.sendResponseHeaders(attempt <= statuses.length ? statuses[attempt - 1] : 204, -1));
    }

    /** A reply that sends nothing leaves the request hanging. */
    public Receiver(Reply reply) {
        SERVER.createContext(path, exchange -> {
            Map<String, List<String>> headers = new HashMap<>();
            exchange.getRequestHeaders().forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), values));
            posts.add(new Post(headers, new String(exchange.getRequestBody().readAllBytes(), UTF_8), Instant.now()));
            reply.to(exchange, posts.size());
        });
    }

    public String url() {
        return "http://127.0.0.1:" + SERVER.getAddress().getPort() + path;
    }

    public List<Post> posts() {
        return List.copyOf(posts);
    }

    /** Waits for the post with this number, counted from 1. */
    public Post post(int number) {
        await().atMost(Duration.ofSeconds(60)).until(() -> posts.size() >= number);
        return posts.get(number - 1);
    }

    private static HttpServer start() {
        try {
            var server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 200);
            server.start();
            return server;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
