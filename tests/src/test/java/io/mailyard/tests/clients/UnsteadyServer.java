package io.mailyard.tests.clients;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Smtp;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * What a client's tests talk to. It passes calls on to a Mailyard, but first meets each inbox's wait with a 204, a 429, a
 * 503 and a dropped connection. It is also the application under test: a POST to {@code /sign-up} mails two messages.
 */
final class UnsteadyServer implements AutoCloseable {
    private static final List<Integer> MISHAPS = List.of(204, 429, 503, 0);

    private final Map<String, AtomicInteger> waits = new ConcurrentHashMap<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpClient client = HttpClient.newHttpClient();
    private final HttpServer server;

    UnsteadyServer(String url, int smtpPort) throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/sign-up", exchange -> signUp(exchange, smtpPort));
        server.createContext("/v1", exchange -> passOn(exchange, url));
        server.setExecutor(threads);
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    private static void signUp(HttpExchange exchange, int smtpPort) throws IOException {
        try (exchange;
                var smtp = new Smtp(smtpPort)) {
            List<String> to = List.of(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
            smtp.send(Mails.SENDER, to, Mails.titled("Welcome & grüße"));
            smtp.send(
                    Mails.SENDER,
                    to,
                    "Subject: Confirm\r\n\r\nYour code is 482913.\r\nhttps://shop.test/verify?token=Xq7Lm2Zp9RtK\r\n");
            exchange.sendResponseHeaders(204, -1);
        }
    }

    private void passOn(HttpExchange exchange, String url) throws IOException {
        try (exchange) {
            URI uri = exchange.getRequestURI();
            int wait = uri.toString().contains("subject=Confirm")
                    ? waits.computeIfAbsent(uri.getPath(), path -> new AtomicInteger())
                            .getAndIncrement()
                    : MISHAPS.size();
            if (wait < MISHAPS.size()) {
                if (MISHAPS.get(wait) != 0) {
                    exchange.sendResponseHeaders(MISHAPS.get(wait), -1);
                }
                return;
            }
            var request = HttpRequest.newBuilder(URI.create(url + uri))
                    .method(
                            exchange.getRequestMethod(),
                            HttpRequest.BodyPublishers.ofByteArray(
                                    exchange.getRequestBody().readAllBytes()));
            Optional.ofNullable(exchange.getRequestHeaders().getFirst("Authorization"))
                    .ifPresent(value -> request.header("Authorization", value));
            var answer = client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray())
                    .join();
            exchange.sendResponseHeaders(answer.statusCode(), answer.body().length == 0 ? -1 : answer.body().length);
            exchange.getResponseBody().write(answer.body());
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
