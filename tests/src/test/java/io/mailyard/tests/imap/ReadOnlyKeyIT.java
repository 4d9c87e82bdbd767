package io.mailyard.tests.imap;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.mcp.Mcp;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ReadOnlyKeyIT {
    final Inbox inbox = Inbox.in(Installations.standalone());
    final Api owner = inbox.api();
    final String key = owner.make("/v1/me/mailboxes/" + inbox.address() + "/keys", Map.of("read_only", true))
            .get("token");

    @Test
    void itReadsOverImapAndChangesNothing() throws IOException {
        String id = inbox.fill(1).get(0);
        try (Imap imap = new Inbox(inbox.mailyard(), owner, inbox.address(), key, inbox.port()).open()) {
            assertThat(imap.status("SELECT INBOX")).startsWith("a OK [READ-ONLY]");
            assertThat(imap.ok("FETCH 1 BODY[]").get(0)).contains("Mail 1");
            for (String command : List.of(
                    "STORE 1 +FLAGS (\\Deleted)",
                    "EXPUNGE",
                    "MOVE 1 Trash",
                    "COPY 1 Sent",
                    "APPEND INBOX " + Imap.literal(Mails.titled("New")))) {
                assertThat(imap.status(command)).as(command).startsWith("a NO");
            }
        }
        assertThat(owner.total(inbox.address())).isOne();
        assertThat(owner.get("/v1/email/" + id).jsonPath().getBoolean("read")).isFalse();
    }

    @Test
    void overHttpAndMcpItOnlyReadsWhateverItsScope() {
        String id = inbox.fill(1).get(0);
        for (Api token : List.of(
                owner.with(key),
                owner.with(owner.make("/v1/tokens", Map.of("name", "audit", "read_only", true))
                        .get("token")))) {
            token.get("/v1/email/" + id).then().statusCode(200);
            assertThat(new Mcp(token).call("read_email", Map.of("id", id)).getString("untrusted.emails[0].id"))
                    .isEqualTo(id);

            token.patch("/v1/email/" + id, Map.of("read", true)).then().statusCode(403);
            token.delete("/v1/email/" + id).then().statusCode(403);
            token.post("/v1/tokens", Map.of("name", "wider")).then().statusCode(403);
            token.post("/v0/inboxes/" + inbox.address() + "/drafts", Map.of())
                    .then()
                    .statusCode(403);
            assertThat(new Mcp(token).refusal("label_email", Map.of("id", id, "add", "seen")))
                    .contains("read_only");
        }
    }
}
