package io.mailyard.bench.load;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Takes webhooks on loopback, and notes when each event first came. */
public final class Receiver implements AutoCloseable {
    private static final String SUBJECT = "\"subject\":\"";

    public record Arrival(String subject, long nanoTime) {}

    private final Map<String, Arrival> byEvent = new ConcurrentHashMap<>();
    private final HttpServer server;

    public Receiver() throws IOException {
        System.setProperty("sun.net.httpserver.nodelay", "true");
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 256);
        server.createContext("/", this::take);
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/";
    }

    public Collection<Arrival> arrivals() {
        return byEvent.values();
    }

    public void forget() {
        byEvent.clear();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    // No JSON parser: the receiver shares the processors with what it measures.
    private void take(HttpExchange exchange) throws IOException {
        try (exchange) {
            String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.ISO_8859_1);
            int start = body.indexOf(SUBJECT) + SUBJECT.length();
            Arrival arrival = new Arrival(body.substring(start, body.indexOf('"', start)), System.nanoTime());
            byEvent.putIfAbsent(String.valueOf(exchange.getRequestHeaders().getFirst("webhook-id")), arrival);
            exchange.sendResponseHeaders(204, -1);
        }
    }
}
