package io.mailyard.launcher.service;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.mailyard.launcher.port.BindAddress;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.List;
import java.util.Optional;

/** Asks an application, on its management port, whether it is ready. */
public record ReadinessProbe(int port) {
    private static final int TIMEOUT_MILLIS = 2_000;

    @FunctionalInterface
    private interface Reader<T> {
        T read(HttpURLConnection answer) throws IOException;
    }

    public boolean isReady() {
        return ask(answer -> answer.getResponseCode() == HttpURLConnection.HTTP_OK)
                .orElse(false);
    }

    /** Empty also while the port is closed. */
    List<String> failingChecks() {
        return ask(ReadinessProbe::failingChecks).orElse(List.of());
    }

    private static List<String> failingChecks(HttpURLConnection answer) throws IOException {
        try (InputStream body =
                answer.getResponseCode() == HttpURLConnection.HTTP_OK ? null : answer.getErrorStream()) {
            return body == null
                    ? List.of()
                    : new ObjectMapper()
                            .readTree(body)
                            .path("checks")
                            .valueStream()
                            .filter(check -> check.path("status").asText().equals("DOWN"))
                            .map(check -> check.path("name").asText())
                            .toList();
        }
    }

    private <T> Optional<T> ask(Reader<T> reader) {
        URI url = URI.create("http://" + BindAddress.LOOPBACK.authority(port) + "/q/health/ready");
        try {
            HttpURLConnection probe = (HttpURLConnection) url.toURL().openConnection(Proxy.NO_PROXY);
            probe.setConnectTimeout(TIMEOUT_MILLIS);
            probe.setReadTimeout(TIMEOUT_MILLIS);
            try {
                return Optional.of(reader.read(probe));
            } finally {
                probe.disconnect();
            }
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
