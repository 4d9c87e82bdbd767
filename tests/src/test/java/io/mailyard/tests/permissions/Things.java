package io.mailyard.tests.permissions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.OidcStandIn;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** The things that a row names, each made when it is first asked for. */
final class Things {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)}");

    private final Map<String, String> made = new HashMap<>();
    private final World world;
    private final Api api;

    Things(World world) {
        this.world = world;
        this.api = world.owner.session();
    }

    String fill(String template) {
        return PLACEHOLDER.matcher(template).replaceAll(found -> get(found.group(1)));
    }

    String get(String name) {
        if (!made.containsKey(name)) {
            made.put(name, make(name));
        }
        return made.get(name);
    }

    String field(String route, Map<String, ?> body, String field) {
        return read(api.send("POST", route, body), "/" + field);
    }

    private String make(String name) {
        return switch (name) {
            case "name" -> Mails.name();
            case "provider" -> OidcStandIn.NAME;
            case "signInCode" -> field("/v1/auth/links", Map.of(), "url").replaceAll(".*/", "");
            case "0", "receive", "block" -> name;
            case "filename" -> "data.bin";
            case "sharedDomain" -> "mailyard.test";
            case "emptyWorkspace" -> field("/v1/workspaces", Map.of("name", "Empty"), "id");
            case "accountRule" -> field("/v1/me/rules", newRule(), "id");
            case "accountEntry" -> field("/v1/me/rules", newRule(), "match");
            case "workspaceRule" -> field("/v1/me/workspaces/" + world.workspace + "/rules", newRule(), "id");
            case "contactList" -> field("/v1/inboxes/" + get("mailboxId") + "/lists", Map.of("name", "Leads"), "id");
            case "contact" ->
                field(
                        "/v1/inboxes/" + get("mailboxId") + "/lists/" + get("contactList") + "/entries",
                        Map.of("email", Mails.address()),
                        "id");
            case "attachmentUuid" ->
                read(
                        api.send(
                                "GET",
                                "/v1/inboxes/" + get("mailboxId") + "/messages/" + get("mailboxEmail"),
                                Map.of()),
                        "/attachments/0/id");
            case "localEmail" ->
                field("/v1/inbox/" + get("mailbox") + "/send", Map.of("to", Mails.address(), "subject", "Hi"), "id");
            case "myAgentWebhook" ->
                read(
                        world.workspaceKey()
                                .send(
                                        "POST",
                                        "/myagentmail/v1/webhooks",
                                        Map.of("url", get("url"), "events", "message.bounced")),
                        "/id");
            case "agent" ->
                field("/api/v1/identities", Map.of("agent_handle", Mails.name(), "mailbox", Map.of()), "agent_handle");
            case "agentId" ->
                api.read("/api/v1/identities/" + get("agent")).get("id").asText();
            case "agentRule" ->
                field(
                        "/api/v1/identities/" + get("agent") + "/mail-contact-rules",
                        Map.of("action", "block", "match_type", "domain", "match_target", "spam.test"),
                        "id");
            case "subscription" ->
                field(
                        "/api/v1/webhooks/subscriptions",
                        Map.of("mailbox_id", get("mailboxId"), "url", get("url"), "event_types", "message.received"),
                        "id");
            case "attempt" -> attempt();
            case "eml" -> Mails.titled("Imported");
            case "resetCode" ->
                read(
                                world.mailyard
                                        .operator()
                                        .send("POST", "/v1/admin/accounts/" + get("account") + "/reset-link", Map.of()),
                                "/url")
                        .replaceAll(".*/", "");
            case "blockedEmail" -> blockedEmail();
            case "email" -> world.owner.email();
            case "account" ->
                read(
                        world.mailyard
                                .operator()
                                .send(
                                        "POST",
                                        "/v1/admin/accounts",
                                        Map.of("email", Mails.address(), "password", Account.PASSWORD)),
                        "/id");
            case "disposable" -> withMail(Mails.address());
            case "disposableEmail" -> firstId("disposable");
            case "catchAll" -> withMail(Mails.name() + "@" + world.domain);
            case "catchAllEmail" -> firstId("catchAll");
            case "domain" -> withMail("any@" + world.domain).substring(4);
            case "domainId" -> field("/v1/domains", Map.of("domain", Mails.name() + ".test"), "id");
            case "token" -> field("/v1/tokens", Map.of(), "id");
            case "workspace" -> world.workspace;
            case "workspaceKey" -> field("/v1/workspaces/" + world.workspace + "/keys", Map.of(), "id");
            case "mailbox" -> withMail(field("/v1/me/mailboxes", Map.of(), "address"));
            case "mailboxId" -> read(api.send("GET", "/v1/me/mailboxes/" + get("mailbox"), Map.of()), "/id");
            case "mailboxEmail" -> firstId("mailbox");
            case "mailboxThread" -> read(api.send("GET", "/v1/email/" + get("mailboxEmail"), Map.of()), "/thread_id");
            case "disposableThread" ->
                read(api.send("GET", "/v1/email/" + get("disposableEmail"), Map.of()), "/thread_id");
            case "draft" ->
                field(
                        "/v1/inbox/" + get("mailbox") + "/drafts",
                        Map.of("to", Mails.address(), "attachments", Map.of("data", "aGk=")),
                        "id");
            case "draftFile" -> read(api.send("GET", "/v1/drafts/" + get("draft"), Map.of()), "/attachments/0/id");
            case "message" -> "%3C" + get("mailboxEmail") + "@mailyard.invalid%3E";
            case "attachment" -> get("mailboxEmail") + ".0";
            case "agentWebhook" ->
                read(
                        world.workspaceKey()
                                .send(
                                        "POST",
                                        "/v0/webhooks",
                                        Map.of("url", get("url"), "event_types", "message.bounced")),
                        "/webhook_id");
            case "mailboxKey" -> field("/v1/me/mailboxes/" + get("mailbox") + "/keys", Map.of(), "id");
            case "rule" ->
                field(
                        "/v1/me/mailboxes/" + get("mailbox") + "/rules",
                        Map.of("action", "block", "match", "spam.test"),
                        "id");
            case "webhook" -> field("/api/mailboxes/" + get("mailbox") + "/webhooks", Map.of("url", get("url")), "id");
            case "delivery" -> read(api.send("POST", "/v1/webhooks/" + get("webhook") + "/test", Map.of()), "/id");
            case "url" -> world.receiver.url();
            case "identity" -> field("/api/v1/identities", Map.of("agent_handle", Mails.name()), "agent_handle");
            case "link" ->
                read(
                                api.send(
                                        "GET",
                                        "/api/mailboxes/" + get("mailbox") + "/messages/" + get("mailboxEmail"),
                                        Map.of()),
                                "/attachments/0/url")
                        .replaceAll(".*/", "");
            default -> throw new IllegalArgumentException(name);
        };
    }

    private String firstId(String inbox) {
        String path = "/v1/inbox/" + get(inbox);
        return read(
                await().pollDelay(Duration.ZERO)
                        .atMost(Duration.ofMinutes(1))
                        .until(() -> api.begin(path).join(), answer -> answer.statusCode() == 200),
                "/emails/0/id");
    }

    private static Map<String, String> newRule() {
        return Map.of("action", "block", "match", Mails.name() + ".test");
    }

    private String attempt() {
        String log = "/api/v1/webhooks/deliveries?subscription_id=" + get("subscription");
        withMail(get("mailbox"));
        return await().atMost(Duration.ofMinutes(1))
                .until(() -> api.read(log).at("/deliveries/0/id"), JsonNode::isTextual)
                .asText();
    }

    private String blockedEmail() {
        String address = field("/v1/me/mailboxes", Map.of("filter_mode", "whitelist"), "address");
        String list = "/v1/inbox/" + withMail(address) + "/emails?blocked=true";
        return await().until(() -> api.read(list).at("/emails/0/id"), JsonNode::isTextual)
                .asText();
    }

    private String withMail(String address) {
        world.mailyard.send(address, Mails.withFile(new byte[] {'a'}));
        return address;
    }

    // Jackson, since Groovy's paths would take most of the table's time.
    private static String read(HttpResponse<String> answer, String pointer) {
        assertThat(answer.statusCode()).as(answer.body()).isBetween(200, 202);
        try {
            return new ObjectMapper()
                    .readTree(answer.body())
                    .requiredAt(pointer)
                    .asText();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
