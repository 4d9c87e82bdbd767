package io.mailyard.tests.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;

/** Answers as Turnstile's siteverify does. The visitor's token picks the outcome. */
public final class TurnstileStandIn {
    public static final String PASS = "pass";
    public static final String OFFLINE = "offline";
    public static final String WRONG_SECRET = "wrong-secret";

    private static final String SECRET = "turnstile-secret";

    private TurnstileStandIn() {}

    public static Map<String, String> start() {
        try {
            var server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
            server.createContext("/siteverify", exchange -> {
                try (exchange) {
                    var form = List.of(new String(exchange.getRequestBody().readAllBytes(), UTF_8).split("&", -1));
                    if (!form.contains("response=" + OFFLINE)) {
                        boolean success = form.containsAll(List.of("secret=" + SECRET, "response=" + PASS));
                        exchange.sendResponseHeaders(200, 0);
                        String code = form.contains("response=" + WRONG_SECRET)
                                ? "invalid-input-secret"
                                : "invalid-input-response";
                        String verdict = success
                                ? "{\"success\": true}"
                                : "{\"success\": false, \"error-codes\": [\"" + code + "\"]}";
                        exchange.getResponseBody().write(verdict.getBytes(UTF_8));
                    }
                }
            });
            server.start();
            return Map.of(
                    "MAILYARD_TURNSTILE_SECRET",
                    SECRET,
                    "MAILYARD_TURNSTILE_SITE_KEY",
                    "site-key",
                    "MAILYARD_TURNSTILE_URL",
                    "http://127.0.0.1:" + server.getAddress().getPort() + "/siteverify");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
