package io.mailyard.tests.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasKey;
import static org.hamcrest.Matchers.not;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Receiver;
import io.restassured.path.json.JsonPath;
import java.util.HexFormat;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;

class VendorWebhookIT {
    final Mailyard mailyard = Installations.standalone();
    final Api api = mailyard.account("unlimited").session();
    final JsonPath mailbox = api.make("/api/mailboxes", Map.of());
    final String name = mailbox.get("name");
    final Receiver receiver = new Receiver();

    @Test
    void mailtoBotsBodyHasItsMessageWithLinksThatWork() throws Exception {
        String route = "/api/mailboxes/" + name + "/webhooks";
        JsonPath made = api.make(route, Map.of("url", receiver.url()));

        mailyard.send(mailbox.get("address"), Mails.withFile(new byte[] {7}));

        JsonPath body = receiver.post(1).json();
        assertThat(receiver.post(1).isSignedWith(made.get("secret"))).isTrue();
        assertThat(body.getMap("")).containsEntry("event", "message.received").containsEntry("mailbox", name);
        assertThat(mailyard.as(null)
                        .get(body.getString("message.attachments[0].url")
                                .substring(api.url().length()))
                        .asByteArray())
                .containsExactly(7);
        api.get(route)
                .then()
                .body(
                        "mailboxId",
                        contains(mailbox.getString("id")),
                        "[0]",
                        not(hasKey("secret")),
                        "[0].active",
                        equalTo(true));

        api.delete("/api/mailboxes/" + name);
        await().until(() -> api.get("/v1/webhooks/" + made.get("id")).statusCode() == 404);
    }

    @Test
    void inkboxsBodyIsSignedBothWaysWithTheAccountsKey() throws Exception {
        api.patch("/mailboxes/" + name, Map.of("webhook_url", receiver.url()))
                .then()
                .statusCode(200);
        String key = api.make("/api/v1/signing-keys", Map.of()).get("signing_key");

        mailyard.send(mailbox.get("address"), Mails.titled("Reçu"));

        var post = receiver.post(1);
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(key.substring("whsec_".length()).getBytes(UTF_8), "HmacSHA256"));
        byte[] signature = mac.doFinal(
                (post.header("x-inkbox-request-id") + "." + post.header("x-inkbox-timestamp") + "." + post.body())
                        .getBytes(UTF_8));
        assertThat(post.header("x-inkbox-signature"))
                .isEqualTo("sha256=" + HexFormat.of().formatHex(signature));
        assertThat(post.isSignedWith(key)).isTrue();
        assertThat(post.json().getString("event_type")).isEqualTo("message.received");
        assertThat(post.json().getMap("data.message"))
                .containsAllEntriesOf(Map.of(
                        "mailbox_id",
                        mailbox.get("id"),
                        "subject",
                        "Reçu",
                        "from_address",
                        Mails.SENDER,
                        "snippet",
                        "Hello."));
    }
}
