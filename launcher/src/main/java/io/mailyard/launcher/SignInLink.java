package io.mailyard.launcher;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.Optional;

/** Asks the gateway for a link that signs the operator in. */
final class SignInLink {

    private static final int TIMEOUT_MILLIS = 10_000;

    private SignInLink() {}

    /** Empty if anything goes wrong: Mailyard is of use without the link. */
    static Optional<String> ask(String gateway, String adminToken) {
        try {
            HttpURLConnection request = (HttpURLConnection)
                    URI.create(gateway + "/v1/auth/links").toURL().openConnection(Proxy.NO_PROXY);
            request.setConnectTimeout(TIMEOUT_MILLIS);
            request.setReadTimeout(TIMEOUT_MILLIS);
            request.setRequestMethod("POST");
            request.setRequestProperty("x-api-token", adminToken);
            try (InputStream answer = request.getInputStream()) {
                return Optional.ofNullable(
                        new ObjectMapper().readTree(answer).path("url").textValue());
            } finally {
                request.disconnect();
            }
        } catch (IOException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}
