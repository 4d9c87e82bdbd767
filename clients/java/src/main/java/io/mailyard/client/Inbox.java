package io.mailyard.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The mail of one address. Each mail is handed out once, in whatever order a test asks for them. */
public final class Inbox {
    private static final Duration USUAL_TIMEOUT = Duration.ofSeconds(30);
    private static final Duration LONGEST_POLL = Duration.ofSeconds(20);
    /** For a call that does not wait, which may still have to outlast a restart. */
    private static final Duration LAST_CALL = Duration.ofSeconds(10);

    private final Map<Filter, String> cursors = new ConcurrentHashMap<>();
    private final Set<String> taken = ConcurrentHashMap.newKeySet();
    private final Mailyard server;
    private final String address;
    private final String path;

    Inbox(Mailyard server, String address) {
        this.server = server;
        this.address = address;
        this.path = "/v1/inbox/" + Mailyard.encoded(address);
    }

    public String address() {
        return address;
    }

    /** Waits up to 30 seconds for the next mail whose subject contains the text. */
    public Email waitFor(String subject) {
        return waitFor(Filter.subject(subject), USUAL_TIMEOUT);
    }

    /** Fails the test if no such mail comes in time, and says what did come. */
    public Email waitFor(Filter filter, Duration timeout) {
        JsonNode summary = next(filter, timeout)
                .orElseThrow(() -> new AssertionError("No mail" + filter.inWords() + " came to " + address + " within "
                        + timeout.toMillis() + " ms. " + arrivals()));
        return Email.of(server.call(
                "GET",
                "/v1/email/" + summary.path("id").asText(),
                "",
                Instant.now().plus(USUAL_TIMEOUT)));
    }

    public void assertNoMail(Duration during) {
        assertNoMail(Filter.ANY, during);
    }

    /** Fails the test if such a mail has come and was not handed out, or comes during this time. */
    public void assertNoMail(Filter filter, Duration during) {
        Optional<JsonNode> unwanted = next(filter, during);
        if (unwanted.isPresent()) {
            throw new AssertionError("A mail came to " + address + ": " + describe(unwanted.get()));
        }
    }

    // It is empty only after the server has said so at the deadline, so an outage never passes for "no mail".
    private Optional<JsonNode> next(Filter filter, Duration timeout) {
        Instant deadline = Instant.now().plus(timeout);
        while (true) {
            long left = Math.max(
                    0, Math.min(Duration.between(Instant.now(), deadline).toMillis(), LONGEST_POLL.toMillis()));
            JsonNode page = server.call(
                    "GET",
                    path + "?limit=1&timeout=" + left + "ms&since=" + cursors.getOrDefault(filter, "0")
                            + filter.query(),
                    "",
                    deadline.plus(LAST_CALL));
            if (page.has("emails")) {
                cursors.put(filter, page.path("next_since").asText());
                if (taken.add(page.at("/emails/0/id").asText())) {
                    return Optional.of(page.at("/emails/0"));
                }
            } else if (!Instant.now().isBefore(deadline)) {
                return Optional.empty();
            }
        }
    }

    private String arrivals() {
        List<String> lines = new ArrayList<>();
        server.call("GET", path + "/emails?limit=10", "", Instant.now().plus(LAST_CALL))
                .path("emails")
                .forEach(email -> lines.add(describe(email)));
        return lines.isEmpty() ? "Nothing came at all." : "The newest that came:\n  " + String.join("\n  ", lines);
    }

    private String describe(JsonNode email) {
        return email.path("subject") + " from " + email.path("from_email").asText();
    }

    @Override
    public String toString() {
        return address;
    }
}
