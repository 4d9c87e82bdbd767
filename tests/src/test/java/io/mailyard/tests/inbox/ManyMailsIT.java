package io.mailyard.tests.inbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Kafka;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Postgres;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** Isolated, since other tests would wait for so much mail. */
@Isolated
class ManyMailsIT {
    static final int MANY = 3_000;

    final Mailyard mailyard = Installations.standalone();
    final Postgres postgres = mailyard.servers().postgres();
    final Api api = mailyard.account("unlimited").newUserToken();
    final String address = api.make("/v1/me/mailboxes", Map.of()).get("address");

    @Test
    void noMailOfADeletedMailboxCanBeReadOnceTheCallReturnsAndAllOfItGoes() {
        mailyard.sendCopies(address, MANY, Mails.titled("Needle"));
        api.awaitTotal(address, MANY);
        String newest = api.read("/v1/me/messages").at("/emails/0/id").asText();
        api.get("/v1/email/" + newest).then().statusCode(200);

        api.delete("/v1/me/mailboxes/" + address).then().statusCode(204);

        api.get("/v1/email/" + newest).then().statusCode(404);
        assertThat(api.read("/v1/me/messages").get("emails")).isEmpty();
        assertThat(api.read("/v1/me/search?q=needle").get("emails")).isEmpty();
        await().atMost(Duration.ofMinutes(1))
                .until(() -> postgres.number("select count(*) from mailbox.emails where address = ?", address) == 0);
    }

    @Test
    void mailThatIsBeingStoredWhileItsMailboxIsDeletedGoesWithIt() throws SQLException {
        CompletableFuture<Integer> deletion;
        try (var held = postgres.lock("mailbox.archive_use")) {
            mailyard.send(address, Mails.titled("Late"));
            awaitWaitingFor("archive_use");
            deletion = CompletableFuture.supplyAsync(() -> api.statusOf("DELETE", "/v1/me/mailboxes/" + address, ""));
            awaitWaitingFor("delete from mailbox.mailboxes");
            held.rollback();
        }

        assertThat(deletion.join()).isEqualTo(204);
        assertThat(api.read("/v1/me/messages").get("emails")).isEmpty();
        await().until(() -> postgres.number("select count(*) from mailbox.emails where address = ?", address) == 0);
    }

    @Test
    void aSearchThatTheIndexHasNotCaughtUpWithSaysSoOnEveryApi() throws SQLException {
        String inbox = "/v0/inboxes/" + address;
        List<String> searches = List.of(
                inbox + "/messages/search?q=needle", inbox + "/threads/search?q=needle", "/v1/me/search?q=needle");
        List<CompletableFuture<HttpResponse<String>>> early;
        try (var held = postgres.lockAgainstWrites("mailbox.search_words")) {
            mailyard.sendCopies(address, 500, Mails.titled("Needle"));
            api.awaitTotal(address, 500);
            early = searches.stream().map(api::begin).toList();
            // Each search, and the indexer, is stuck in a step. A search stops indexing after two seconds.
            await().atMost(Duration.ofSeconds(7))
                    .until(() -> postgres.number(
                                    "select count(*) from pg_stat_activity where wait_event_type = 'Lock' and query like '%with given%'"
                                            + " and query_start < now() - interval '2 seconds'")
                            > searches.size());
            held.rollback();
        }

        assertThat(early).allSatisfy(answer -> assertThat(answer.join().body()).contains("\"complete\":false"));
        searches.forEach(
                path -> await().until(() -> api.read(path).get("complete").asBoolean()));
        assertThat(api.read(inbox + "/messages").has("complete")).isFalse();
    }

    @Test
    void aHundredRecipientsShareOneCopyWhichGoesWithTheLastOfThem() {
        byte[] file = Mails.noise(150_000);
        mailyard.sendCopies(address, 100, Mails.withFile(file));
        List<String> ids = api.follow(address, 100).stream()
                .map(email -> (String) email.get("id"))
                .toList();

        assertThat(mailyard.servers().kafka().read(Kafka.ACCEPTED, address))
                .hasSize(100)
                .allMatch(record -> record.value().length < 1_000);
        assertThat(postgres.run(
                        "select concat_ws(' ', count(distinct content_id), count(content), count(raw), count(body))"
                                + " from mailbox.emails left join (select email_id as body from mailbox.email_bodies) b on body = id"
                                + " where address = ?",
                        address))
                .as("one shared copy, and none of an email's own")
                .containsExactly("1 0 0 0");
        assertThat(ids).filteredOn(id -> Files.exists(mailyard.blobOf(id))).containsExactly(ids.get(0));
        assertThat(api.read("/v1/me/search?q=file&limit=50").get("emails")).hasSize(50);

        ids.subList(0, 99)
                .forEach(id -> assertThat(api.statusOf("DELETE", "/v1/email/" + id, ""))
                        .isEqualTo(204));
        String last = "/v1/email/" + ids.get(99);
        assertThat(api.read(last).get("text_body").asText()).contains("See the file.");
        assertThat(api.download(last + "/attachments/0")).isEqualTo(file);

        api.delete(last).then().statusCode(204);
        await().until(() -> !Files.exists(mailyard.blobOf(ids.get(0))));
    }

    private void awaitWaitingFor(String statement) {
        await().until(() -> postgres.number(
                        "select count(*) from pg_stat_activity where wait_event_type = 'Lock' and position(? in query) > 0",
                        statement)
                > 0);
    }
}
