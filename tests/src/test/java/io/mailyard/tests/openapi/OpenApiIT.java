package io.mailyard.tests.openapi;

import com.fasterxml.jackson.databind.JsonNode;
import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.EventReader;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Receiver;
import java.io.IOException;
import java.net.URI;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real answers of every API fit the served document. */
class OpenApiIT {
    final Mailyard mailyard = Installations.standalone();
    final Contract contract = new Contract(mailyard.as(null));
    final Account account = mailyard.account("unlimited");
    final Api api = account.session();

    @Test
    void readingMail() throws IOException {
        contract.call(api, 201, "POST /v1/mailboxes");
        String address = make("POST /v1/inbox", Map.of("ttl", 60), "/address");
        try (var stream = new EventReader(api, "/v1/sse/addr?address=" + address)) {
            mailyard.send(address, Mails.withFile(new byte[1]));
            contract.checkEvent("/v1/sse/addr", stream.nextLine("data: "));
        }
        JsonNode summary = contract.call(api, 200, "GET /v1/inbox/" + address).at("/emails/0");
        String email = "/v1/email/" + summary.get("id").asText();

        get(
                email,
                email + "/raw",
                email + "/attachments/0",
                "/v1/threads/" + summary.get("thread_id").asText());
        get("/v1/inbox/" + address + "/emails", "/v1/inbox/" + address + "/threads");
        contract.call(api, 200, "PATCH " + email, Map.of("read", true));
        contract.call(api, 204, "DELETE " + email);
        contract.call(api, 404, "GET " + email);
        contract.call(api, 200, "DELETE /v1/inbox/" + address + "/emails");
        contract.call(api, 400, "GET /v1/inbox/" + address + "?count=51");
    }

    @Test
    void mailboxesAndSending() {
        String address = make("POST /v1/me/mailboxes", Map.of(), "/address");
        String mailbox = "/v1/me/mailboxes/" + address;
        contract.call(api, 201, "POST " + mailbox + "/keys");
        contract.call(api, 201, "POST " + mailbox + "/rules", Map.of("action", "block", "match", "spam.test"));
        contract.call(api, 200, "PATCH " + mailbox, Collections.singletonMap("display_name", null));
        var file = Map.of("filename", "a.txt", "data", "aGk=");
        var draft = Map.of("to", List.of(address), "subject", "Hello", "attachments", List.of(file));
        String sent = contract.call(api, 202, "POST /v1/inbox/" + address + "/send", draft)
                .get("id")
                .asText();
        contract.call(api, 202, "POST /v1/email/" + api.firstId(address) + "/reply", Map.of("text", "Hi", "all", true));
        contract.call(api, 422, "POST /v1/email/" + sent + "/forward", Map.of("to", Mails.name() + "@mailyard.test"));

        get("/v1/email/" + sent, "/v1/me", "/v1/me/messages?limit=1", "/v1/me/search?q=hello&limit=1");
        get("/v1/me/mailboxes", mailbox + "/keys", mailbox + "/rules");
    }

    @Test
    void accountsAndDomains() {
        Api nobody = mailyard.as(null);
        contract.call(nobody, 200, "GET /v1/config");
        contract.call(nobody, 201, "POST /v1/sessions/anon");
        contract.call(
                nobody, 200, "POST /v1/auth/login", Map.of("email", account.email(), "password", Account.PASSWORD));
        contract.call(nobody, 401, "GET /v1/ops");
        contract.call(api, 201, "POST /v1/tokens", Map.of("name", "CI"));
        contract.call(api, 201, "POST /v1/domains", Map.of("domain", Mails.name() + ".test"));
        get("/v1/tokens", "/v1/ops", "/v1/me/usage", "/v1/domains");

        contract.call(api, 403, "GET /v1/admin/accounts");
        contract.call(mailyard.operator(), 200, "GET /v1/admin/accounts");
    }

    @ParameterizedTest
    @ValueSource(strings = {"email.received", "email.sent", "email.delivered", "domain.verified"})
    void webhooks(String event) {
        Receiver receiver = new Receiver();
        String webhook = "/v1/webhooks/"
                + make("POST /v1/webhooks", Map.of("url", receiver.url(), "events", List.of(event)), "/id");
        String address = "any@" + account.newVerifiedDomain();
        contract.call(api, 202, "POST /v1/inbox/" + address + "/send", Map.of("to", List.of(address), "subject", "Hi"));
        contract.checkPost(event, receiver.post(1));

        contract.call(api, 202, "POST " + webhook + "/test");
        contract.checkPost("webhook.test", receiver.post(2));
        get("/v1/webhooks", webhook + "/deliveries");
    }

    @Test
    void moMail() {
        var wish = Map.of("local_part", Mails.name(), "domain", "mailyard.test");
        String check = "/v1/api/mailboxes/check-email?domain=mailyard.test&local_part=";
        contract.call(api, 201, "POST /v1/api/mailboxes", wish);
        contract.call(api, 409, "POST /v1/api/mailboxes", wish);
        get("/v1/api/mailboxes", check + Mails.name(), check + "ab");
    }

    @Test
    void myAgentMail() {
        var wish = Map.of("username", Mails.name(), "displayName", "Scout");
        contract.call(api, 201, "POST /v1/inboxes", wish);
        contract.call(api, 200, "POST /v1/inboxes", wish);
        contract.call(mailyard.account("free").session(), 409, "POST /v1/inboxes?strict=true", wish);
        String keys = "/v1/workspaces/" + make("POST /v1/workspaces", Map.of("name", "Team"), "/id") + "/keys";
        contract.call(api, 201, "POST " + keys);
        get("/v1/inboxes", "/v1/workspaces", keys);
    }

    @Test
    void inkbox() {
        Receiver receiver = new Receiver();
        contract.call(api, 201, "POST /api/v1/signing-keys");
        contract.call(api, 201, "POST /api/v1/identities", Map.of("agent_handle", "bare"));
        String address =
                make("POST /api/v1/identities", Map.of("agent_handle", "scout", "mailbox", Map.of()), "/email_address");
        String mailbox = "/mailboxes/" + address;
        contract.call(api, 200, "PATCH " + mailbox, Map.of("webhook_url", receiver.url()));
        mailyard.send(address, Mails.titled("Hello"));
        contract.checkPost("inkbox.message.received", receiver.post(1));

        var rule = Map.of("action", "block", "match_type", "domain", "match_target", "spam.test");
        contract.call(api, 201, "POST " + mailbox + "/contact-rules", rule);
        contract.call(api, 409, "POST " + mailbox + "/contact-rules", rule);
        contract.call(api, 422, "POST " + mailbox + "/contact-rules");
        contract.call(api, 200, "PATCH " + mailbox, Map.of("filter_mode", "whitelist"));
        get("/mailboxes", "/api/v1/identities");
    }

    @Test
    void mailtoBot() {
        Receiver receiver = new Receiver();
        String address = make("POST /api/mailboxes", Map.of(), "/address");
        String mailbox = "/api/mailboxes/" + address;
        contract.call(api, 201, "POST " + mailbox + "/webhooks", Map.of("url", receiver.url()));
        var file = Map.of("filename", "a.txt", "contentType", "text/plain", "data", "aGk=");
        contract.call(
                api,
                201,
                "POST " + mailbox + "/messages",
                Map.of("to", List.of(address), "subject", "Hi", "attachments", List.of(file)));
        contract.checkPost("mailtobot.message.received", receiver.post(1));
        contract.call(api, 201, "POST /api/tokens", Map.of("name", "bot"));
        contract.call(api, 400, "GET " + mailbox + "/messages?limit=101");

        String link = contract.call(api, 200, "GET " + mailbox + "/messages")
                .at("/messages/0/attachments/0/url")
                .asText();
        get(URI.create(link).getRawPath(), "/api/mailboxes", mailbox + "/webhooks", "/api/tokens");
    }

    @Test
    void labelsAndDrafts() {
        String address = make("POST /v1/me/mailboxes", Map.of(), "/address");
        var file = Map.of("filename", "a.txt", "data", "aGk=");
        JsonNode saved = contract.call(
                api,
                201,
                "POST /v1/inbox/" + address + "/drafts",
                Map.of("to", List.of(address), "attachments", List.of(file)));
        String draft = "/v1/drafts/" + saved.get("id").asText();
        contract.call(api, 200, "PATCH " + draft, Map.of("subject", "Hello", "add_labels", List.of("new")));
        get(draft, draft + "/attachments/" + saved.at("/attachments/0/id").asText(), "/v1/me/drafts");
        contract.call(api, 409, "POST " + draft + "/send", Map.of("version", 1));
        String thread = contract.call(api, 202, "POST " + draft + "/send")
                .get("thread_id")
                .asText();
        contract.call(api, 201, "POST /v1/email/" + api.firstId(address) + "/reply/draft");
        contract.call(api, 200, "PATCH /v1/threads/" + thread, Map.of("add_labels", List.of("done")));
        contract.call(api, 204, "DELETE /v1/threads/" + thread);
    }

    @Test
    void agentMail() {
        Receiver receiver = new Receiver();
        String address = contract.call(api, 200, "POST /v0/inboxes", Map.of("metadata", Map.of("n", 1)))
                .get("inbox_id")
                .asText();
        String inbox = "/v0/inboxes/" + address;
        contract.call(
                api,
                200,
                "POST /v0/webhooks",
                Map.of("url", receiver.url(), "event_types", List.of("message.received")));
        JsonNode sent = contract.call(
                api,
                200,
                "POST " + inbox + "/messages/send",
                Map.of("to", List.of(address), "attachments", List.of(Map.of("content", "aGk="))));
        contract.checkPost("agentmail.event", receiver.post(1));
        contract.call(api, 200, "POST " + inbox + "/drafts");
        contract.call(api, 400, "GET " + inbox + "/messages?limit=0");
        get(
                "/v0/auth/me",
                "/v0/inboxes",
                "/v0/webhooks",
                inbox + "/messages",
                inbox + "/drafts",
                inbox + "/threads/" + sent.get("thread_id").asText());
    }

    private String make(String request, Map<String, ?> body, String pointer) {
        return contract.call(api, 201, request, body).at(pointer).asText();
    }

    private void get(String... paths) {
        Stream.of(paths).forEach(path -> contract.call(api, 200, "GET " + path));
    }
}
