package io.mailyard.tests.email;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;

import com.fasterxml.jackson.databind.JsonNode;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.restassured.path.json.JsonPath;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StarsAndFoldersIT {
    final Mailyard mailyard = Installations.standalone();
    final Api api = mailyard.account("unlimited").newUserToken();
    final String address = api.make("/v1/me/mailboxes", Map.of()).get("address");

    @Test
    void aThreadIsWhereItsNewestEmailIs() {
        mailyard.send(address, "Message-ID: <first@shop.test>\r\n" + Mails.titled("Order"));
        String thread = "/v1/threads/" + api.firstEmail(address).get("thread_id");
        String list = "/v1/inbox/" + address + "/threads?folder=";

        api.patch(thread, Map.of("folder", "trash", "starred", true))
                .then()
                .body("folder", equalTo("trash"), "latest.starred", equalTo(true));
        api.patch(thread, Map.of("folder", "archive")).then().body("labels", contains("archive", "starred"));
        api.get(list + "inbox").then().body("threads", empty());
        api.get(list + "spam&folder=archive").then().body("threads.subject", contains("Order"));
        api.get(list + "attic").then().statusCode(400);

        mailyard.send(address, "In-Reply-To: <first@shop.test>\r\n" + Mails.titled("Re: Order"));
        api.awaitTotal(address, 2);
        api.get(list + "inbox").then().body("threads.email_count", contains(2));
    }

    @Test
    void aBatchChangesWhatTheTokenReachesAndNamesTheRest() {
        mailyard.send(address, Mails.titled("Mine"));
        Api stranger = mailyard.account("unlimited").newUserToken();
        String other = stranger.make("/v1/me/mailboxes", Map.of()).get("address");
        mailyard.send(other, Mails.titled("Theirs"));
        List<String> ids = List.of(api.firstId(address), stranger.firstId(other));

        api.patch("/v1/me/messages", Map.of("ids", ids, "starred", true, "read", true))
                .then()
                .body(
                        "emails.starred",
                        contains(true),
                        "emails.read",
                        contains(true),
                        "not_found",
                        contains(ids.get(1)));

        api.get("/v1/me/messages?label=starred").then().body("emails.subject", contains("Mine"));
        assertThat(stranger.firstEmail(other).getBoolean("starred")).isFalse();
        api.patch(
                        "/v1/me/messages",
                        Map.of(
                                "ids",
                                Stream.generate(UUID::randomUUID).limit(501).toList(),
                                "read",
                                true))
                .then()
                .statusCode(400);
    }

    @Test
    void aForwardCanWrapTheMailOrLeaveItsFilesOutOrStartAThread() {
        mailyard.send(address, Mails.withFile(new byte[] {'a'}));
        JsonPath original = api.firstEmail(address);
        String email = "/v1/email/" + original.get("id");
        Function<String, JsonNode> forward = option -> api.read("/v1/email/"
                + api.post(email + "/forward", Map.of("to", Mails.address(), option, true))
                        .path("id"));

        assertThat(forward.apply("as_attachment").findValuesAsText("content_type"))
                .containsExactly("message/rfc822");
        JsonNode bare = forward.apply("omit_attachments");
        assertThat(bare.get("attachments")).isEmpty();
        assertThat(bare.get("thread_id").asText()).isEqualTo(original.get("thread_id"));
        assertThat(forward.apply("new_thread").get("thread_id").asText()).isNotEqualTo(original.get("thread_id"));
        api.post(email + "/reply", Map.of("text", "Hi", "new_thread", true))
                .then()
                .statusCode(400);
    }
}
