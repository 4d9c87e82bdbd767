package io.mailyard.tests.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Programs;
import io.restassured.path.json.JsonPath;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SupportAgentIT {
    final Mailyard mailyard = Installations.standalone();
    final Api owner = mailyard.account("unlimited").newUserToken();
    final String address =
            owner.make("/v1/me/mailboxes", Map.of("send_mode", "approval")).get("address");
    final String mailbox = "/v1/me/mailboxes/" + address;

    @ParameterizedTest
    @ValueSource(strings = {"2025-11-25", "2026-07-28"})
    void itReadsAnInvoiceAnswersWithAFileAndHasAForwardHeldAndApproved(String revision) {
        String customer = Mails.address();
        String stranger = Mails.address();
        owner.make(mailbox + "/rules", Map.of("action", "allow", "match", customer, "direction", "out"));
        mailyard.send(
                address,
                "Reply-To: " + customer + "\r\n"
                        + Mails.withFile(
                                "application/pdf", "attachment; filename=invoice.pdf", Mails.PDF.getBytes(UTF_8)));
        owner.firstId(address);

        Programs.Result run = Programs.run(Programs.node(
                "support-agent.js", owner.url(), revision, key(Map.of()).token(), owner.token(), address, stranger));

        assertThat(run.status()).as(run.output()).isZero();
        JsonPath seen = JsonPath.from(run.output());
        assertThat(seen.getString("revision")).isEqualTo(revision);
        assertThat(seen.getList("tools")).hasSize(18);
        assertThat(seen.getString("pdf.untrusted.attachment.text")).isEqualTo("Total: 42");
        assertThat(seen.getString("reply.status")).isEqualTo("sent");
        assertThat(owner.firstEmail(customer).getList("attachments.filename"))
                .containsExactly("receipt.txt", "invoice.pdf");
        assertThat(seen.getString("misspelt.message")).contains("body", "Use text");
        assertThat(seen.getList("misspelt.arguments")).contains("id", "text", "to", "attachments", "send_at");
        assertThat(seen.getString("forward.status")).isEqualTo("held");
        assertThat(seen.getString("held.untrusted.drafts[0].text"))
                .startsWith("For the books.")
                .contains("Forwarded message");
        assertThat(seen.getString("ownApproval.error")).isEqualTo("recipient_not_allowed");
        assertThat(seen.getMap("outcome"))
                .containsEntry("status", "sent")
                .containsEntry("email_id", seen.get("approval.id"));
        assertThat(owner.firstEmail(stranger).getList("attachments.filename")).containsExactly("invoice.pdf");
        assertThat(owner.total(customer) + owner.total(stranger)).isEqualTo(2);
    }

    @Test
    void aPictureComesAsAnImageAndALongTextInParts() {
        mailyard.send(address, Mails.withFile("image/png", "inline", new byte[] {1, 2, 3}));
        mailyard.send(address, Mails.withFile("text/csv", "attachment", ("a".repeat(16_000) + "end").getBytes(UTF_8)));
        List<Map<String, Object>> emails = owner.follow(address, 2);

        JsonPath picture = owner.post(
                        "/mcp",
                        Mcp.request(
                                "read_attachment", Map.of("id", emails.get(0).get("id"), "index", 0)))
                .jsonPath();
        JsonPath first = new Mcp(owner)
                .call("read_attachment", Map.of("id", emails.get(1).get("id"), "index", 0));
        JsonPath rest = new Mcp(owner)
                .call("read_attachment", Map.of("id", emails.get(1).get("id"), "index", 0, "offset", 16_000));

        assertThat(picture.getString("result.content[0].text")).contains("image in this result is untrusted");
        assertThat(picture.getMap("result.content[1]"))
                .containsEntry("type", "image")
                .containsEntry("data", "AQID")
                .containsEntry("mimeType", "image/png");
        assertThat(first.getString("untrusted.attachment.cut[0]")).contains("offset 16000");
        assertThat(rest.getString("untrusted.attachment.text")).isEqualTo("end");
    }

    @Test
    void aTokenIsShownOnlyTheToolsThatItMayUse() {
        assertThat(toolsOf(key(Map.of("draft_only", true))))
                .contains("create_draft")
                .doesNotContain("send_email", "reply", "forward", "send_draft");
        assertThat(toolsOf(key(Map.of("read_only", true))))
                .allMatch(name -> name.matches("(list|read|search|wait)_.*"))
                .contains("read_draft");
        assertThat(toolsOf(mailyard.anonymous()))
                .contains("create_inbox", "read_attachment")
                .doesNotContain("search_emails", "create_draft");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tools/list      | 2026-07-28 | tools/call      | 400 | -32020
            tools/list      | 2099-01-01 | tools/list      | 400 | -32022
            tools/call      | 2026-07-28 | tools/call      | 400 | -32020
            ping            | 2026-07-28 | ping            | 404 | -32601
            """)
    void aStatelessRequestMustAgreeWithItsHeaders(String method, String revision, String header, int status, int code) {
        var meta = Map.of(
                "io.modelcontextprotocol/protocolVersion",
                revision,
                "io.modelcontextprotocol/clientCapabilities",
                Map.of());

        owner.request()
                .headers("MCP-Protocol-Version", revision, "Mcp-Method", header, "Mcp-Name", "reply")
                .contentType("application/json")
                .body(Map.of(
                        "jsonrpc",
                        "2.0",
                        "id",
                        1,
                        "method",
                        method,
                        "params",
                        Map.of("name", "list_inboxes", "_meta", meta)))
                .post("/mcp")
                .then()
                .statusCode(status)
                .body("error.code", equalTo(code));
    }

    private Api key(Map<String, Boolean> kind) {
        return owner.with(owner.make(mailbox + "/keys", kind).get("token"));
    }

    private static List<String> toolsOf(Api token) {
        return token.post("/mcp", Map.of("jsonrpc", "2.0", "id", 1, "method", "tools/list"))
                .path("result.tools.name");
    }
}
