package io.mailyard.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;

/** A Mailyard server: test mode's HTTP port, or the usual one with a token. Threads can share it. */
public final class Mailyard {
    private static final Set<Integer> WORTH_RETRYING = Set.of(429, 502, 503, 504);
    private static final ObjectMapper JSON = new ObjectMapper();

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(5))
            .build();
    private final String url;
    private final String authorization;

    /** For test mode's port. If that has a password, write {@code user:password@} before the host. */
    public Mailyard(String url) {
        this(url, "");
    }

    public Mailyard(String url, String token) {
        String login = URI.create(url.strip()).getUserInfo();
        this.url = url.strip().replaceFirst("//[^/]*@", "//").replaceFirst("/+$", "");
        this.authorization = login != null
                ? "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8))
                : token.isBlank() ? "" : "Bearer " + token.strip();
    }

    public String url() {
        return url;
    }

    /** With an address that no other test has. */
    public Inbox newInbox() {
        String name = UUID.randomUUID().toString().replace("-", "").substring(12);
        return inbox(call(
                        "POST",
                        "/v1/inbox",
                        "{\"local_part\": \"" + name + "\"}",
                        Instant.now().plusSeconds(30))
                .path("address")
                .asText());
    }

    /** For an address that exists already, or that the application under test chose. */
    public Inbox inbox(String address) {
        return new Inbox(this, address);
    }

    static String encoded(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    /** Goes on across a rate limit or a restart until the deadline. An empty answer is a missing node. */
    JsonNode call(String method, String path, String body, Instant deadline) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path))
                .timeout(Duration.ofSeconds(30))
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        if (!authorization.isEmpty()) {
            request.header("Authorization", authorization);
        }
        try {
            while (true) {
                MailyardException failure;
                try {
                    HttpResponse<String> answer = http.send(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8));
                    if (answer.statusCode() / 100 == 2) {
                        return JSON.readTree(answer.body());
                    }
                    failure = new MailyardException(
                            url + " answered " + answer.statusCode() + ": " + answer.body(), null);
                    if (!WORTH_RETRYING.contains(answer.statusCode())
                            || answer.body().contains("ops_quota_exceeded")) {
                        throw failure;
                    }
                } catch (IOException e) {
                    failure = new MailyardException("Mailyard cannot be reached at " + url + ": " + e, e);
                }
                if (Instant.now().isAfter(deadline)) {
                    throw failure;
                }
                // Spread out, so that tests which were refused together do not come back together.
                Thread.sleep(ThreadLocalRandom.current().nextLong(250, 1_000));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new MailyardException("The call to Mailyard was interrupted.", e);
        }
    }
}
