package io.mailyard.launcher.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.mailyard.launcher.failure.LaunchException;
import io.mailyard.launcher.process.Deadline;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The calls of Mailyard's HTTP API that the commands make. */
public final class Api {
    /** How long a call that is refused for the moment is tried again. */
    private static final Duration RETRY_TIME = Duration.ofSeconds(20);
    /** A longer wait takes several requests, since proxies cut idle ones. */
    private static final Duration LONGEST_REQUEST = Duration.ofSeconds(20);

    /**
     * Which mail a wait is for.
     *
     * @param skip how many older mails that match are passed over
     */
    public record Filter(@Nullable String from, @Nullable String subject, int skip) {}

    private final Http http;

    public Api(URI url, String token) {
        this.http = new Http(url, token);
    }

    public FileTransfers transfers() {
        return new FileTransfers(http);
    }

    public String signInLink() throws InterruptedException {
        return text(call("POST", "/v1/auth/links"), "url");
    }

    public String newAddress() throws InterruptedException {
        return text(call("POST", "/v1/inbox"), "address");
    }

    public String newMailbox() throws InterruptedException {
        return text(call("POST", "/v1/me/mailboxes"), "address");
    }

    public String defaultDomain() throws InterruptedException {
        for (JsonNode domain : call("GET", "/v1/config").path("system_domains")) {
            if (domain.path("default").asBoolean()) {
                return text(domain, "domain");
            }
        }
        throw new LaunchException("This Mailyard has no disposable domain. Give each recipient a domain.");
    }

    /** The oldest email that matches, with all its fields, or nothing if none has come by the end of the time. */
    public Optional<JsonNode> awaitEmail(String address, Filter filter, Duration timeout) throws InterruptedException {
        Deadline deadline = Deadline.after(timeout);
        do {
            Optional<JsonNode> page = http.call(
                    "GET", () -> "/v1/inbox/" + encode(address) + query(filter, deadline.remaining()), deadline);
            if (page.isPresent() && !page.get().has("emails")) {
                throw http.notMailyard();
            }
            if (page.isPresent() && page.get().path("emails").has(filter.skip())) {
                String id = text(page.get().path("emails").path(filter.skip()), "id");
                return Optional.of(call("GET", "/v1/email/" + encode(id)));
            }
        } while (!deadline.hasPassed());
        return Optional.empty();
    }

    private static String query(Filter filter, Duration remaining) {
        Map<String, String> query = new LinkedHashMap<>();
        query.put("count", Integer.toString(filter.skip() + 1));
        query.put("limit", Integer.toString(filter.skip() + 1));
        // Rounded up, or the last millisecond would take a request of its own.
        query.put("timeout", Math.min(remaining.plusNanos(999_999).toMillis(), LONGEST_REQUEST.toMillis()) + "ms");
        Optional.ofNullable(filter.from()).ifPresent(from -> query.put("from", from));
        Optional.ofNullable(filter.subject()).ifPresent(subject -> query.put("subject", subject));

        return query.entrySet().stream()
                .map(part -> part.getKey() + "=" + encode(part.getValue()))
                .collect(Collectors.joining("&", "?", ""));
    }

    private JsonNode call(String method, String path) throws InterruptedException {
        return http.call(method, () -> path, Deadline.after(RETRY_TIME)).orElseThrow(http::notMailyard);
    }

    private String text(JsonNode answer, String field) {
        return Optional.ofNullable(answer.path(field).textValue()).orElseThrow(http::notMailyard);
    }

    static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }
}
