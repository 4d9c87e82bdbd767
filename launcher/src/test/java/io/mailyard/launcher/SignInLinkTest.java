package io.mailyard.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.junit.jupiter.api.Test;

class SignInLinkTest {

    @Test
    void givesTheGatewaysLinkAndNothingWhenItRefuses() throws IOException {
        HttpServer gateway = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        gateway.createContext("/v1/auth/links", exchange -> {
            try (exchange) {
                boolean admitted = "right".equals(exchange.getRequestHeaders().getFirst("x-api-token"));
                exchange.sendResponseHeaders(admitted ? 201 : 503, 0);
                exchange.getResponseBody().write("{\"url\": \"http://mail.test/#/link/abc\"}".getBytes(UTF_8));
            }
        });
        gateway.start();
        try {
            String url = "http://127.0.0.1:" + gateway.getAddress().getPort();

            assertThat(SignInLink.ask(url, "right")).contains("http://mail.test/#/link/abc");
            assertThat(SignInLink.ask(url, "wrong")).isEmpty();
            assertThat(SignInLink.ask(url, "not\na header")).isEmpty();
        } finally {
            gateway.stop(0);
        }
    }
}
