package io.mailyard.tests.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.mailyard.tests.rig.Api;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What one mailbox should hold, and the check that the API agrees. */
final class MailboxModel {
    /** One email. Its name is its subject and its tag. */
    record Email(String id, String name, long storedMillis, boolean read, List<String> labels) {
        static Email of(JsonNode json) {
            return new Email(
                    json.get("id").asText(),
                    json.get("subject").asText() + " " + json.get("tag").asText(),
                    Instant.parse(json.get("created_at").asText()).toEpochMilli(),
                    json.get("read").asBoolean(),
                    json.get("labels").valueStream().map(JsonNode::asText).toList());
        }
    }

    final String address;
    /** Oldest first. */
    final List<Email> emails = new ArrayList<>();
    /** The ids of the emails that the last step removed. */
    final List<String> removed = new ArrayList<>();

    private final Api api;

    MailboxModel(Api api, String address) {
        this.api = api;
        this.address = address;
    }

    void remove(Predicate<Email> gone) {
        emails.stream().filter(gone).forEach(email -> removed.add(email.id()));
        emails.removeIf(gone);
    }

    /** Only Mailyard knows the ids of new mail. Each must come once, unread, and behind all that was there. */
    void expectNew(String subject, int copies) {
        api.awaitTotal(address, emails.size() + copies);
        List<Email> listed = list();
        List<Email> fresh = listed.subList(emails.size(), listed.size());
        assertThat(fresh.stream().map(Email::name).sorted().toList())
                .isEqualTo(IntStream.range(0, copies)
                        .mapToObj(tag -> subject + " " + tag)
                        .sorted()
                        .toList());
        assertThat(fresh).allMatch(email -> !email.read() && email.labels().isEmpty());
        emails.addAll(fresh);
    }

    /** Follows the cursor from the start. */
    List<Email> list() {
        List<Email> listed = new ArrayList<>();
        for (String since = "0"; ; ) {
            var answer = api.begin("/v1/inbox/" + address + "?timeout=0&limit=50&since=" + since)
                    .join();
            if (answer.statusCode() == 204) {
                return listed;
            }
            assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
            JsonNode page = Api.json(answer.body());
            page.get("emails").forEach(email -> listed.add(Email.of(email)));
            since = page.get("next_since").asText();
        }
    }

    void check() {
        // The newest are the last to be written, so they are the ones that a bulk change could still show.
        for (String id : removed.subList(Math.max(0, removed.size() - 3), removed.size())) {
            assertThat(api.statusOf("GET", "/v1/email/" + id, ""))
                    .as("the removed %s", id)
                    .isIn(404, 410);
        }
        removed.clear();
        assertThat(api.total(address)).isEqualTo(emails.size());
        assertThat(list()).isEqualTo(emails);
        assertThat(api.read("/v1/inbox/" + address + "/emails?limit=1&label=red")
                        .get("total")
                        .asLong())
                .isEqualTo(emails.stream()
                        .filter(email -> email.labels().contains("red"))
                        .count());
    }

    /** Every mail has the word, so the search gives the newest. */
    void checkSearch(String word) {
        JsonNode found = await().atMost(Duration.ofMinutes(2))
                .until(
                        () -> api.read("/v1/me/search?limit=50&q=" + word + "&address=" + address),
                        page -> page.get("complete").asBoolean());
        List<Email> newest = new ArrayList<>(emails.subList(Math.max(0, emails.size() - 50), emails.size()));
        Collections.reverse(newest);
        assertThat(found.get("emails").valueStream().map(Email::of).toList()).isEqualTo(newest);
    }
}
