package io.mailyard.tests.vendors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.mailyard.tests.openapi.Contract;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Mails;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Calls as Inkbox's Python SDK does, and fails on any answer that the SDK would fail on. */
record InkboxClient(Api api, Contract contract) {
    /** The fields that the SDK needs. Each is a string unless it has a type, and one with a question mark may be null. */
    enum Shape {
        MESSAGE(
                "id:uuid mailbox_id:uuid thread_id?:uuid message_id from_address to_addresses:list cc_addresses?:list subject? snippet?"
                        + " direction:inbound|outbound status:queued|sent|delivered|bounced|failed|received|deleted is_read:bool"
                        + " is_starred:bool has_attachments:bool created_at:time"),
        DETAIL(
                MESSAGE.fields
                        + " body_text? body_html? bcc_addresses?:list in_reply_to? references?:list updated_at?:time attachment_metadata?:list"),
        THREAD(
                "id:uuid mailbox_id:uuid subject? folder:inbox|spam|archive|blocked message_count:int last_message_at:time created_at:time"),
        PAGE("items:list next_cursor? has_more:bool"),
        LINK("url filename expires_in:int"),
        SUBSCRIPTION(
                "id:uuid organization_id mailbox_id:uuid phone_number_id:null url event_types:list status:active created_at:time updated_at:time signing_key?"),
        DELIVERY(
                "id:uuid organization_id webhook_subscription_id?:uuid event_id event_type url request_payload response_status?:int"
                        + " response_body? error_detail? duration_ms?:int is_replay:bool created_at:time"),
        SIGNING_KEY("signing_key created_at:time"),
        KEY_STATUS("configured:bool created_at?:time"),
        RULE(
                "id:uuid mailbox_id:uuid agent_identity_id:uuid action:allow|block match_type:exact_email|domain match_target status:active|paused created_at:time updated_at:time"),
        KEY_RECORD(
                "id:uuid organization_id created_by creator_type scoped_identity_id?:uuid label status:active last4 display_prefix created_at:time updated_at:time"),
        WHOAMI(
                "auth_type:api_key auth_subtype? scope? organization_id? key_id? label? description? created_at?:int last_used_at?:int expires_at?:int"),
        DOMAIN("id:uuid domain status is_default:bool verified_at?:time"),
        IDENTITY("id:uuid organization_id agent_handle display_name? description? created_at:time updated_at:time"),
        MAILBOX("id:uuid email_address filter_mode:blacklist|whitelist created_at:time updated_at:time");

        final String fields;

        Shape(String fields) {
            this.fields = fields;
        }

        JsonNode check(JsonNode answer) {
            for (String field : fields.split(" ", -1)) {
                String[] parts = (field + ":string").split(":", -1);
                JsonNode value = answer.path(parts[0].replace("?", ""));
                boolean absent = parts[0].endsWith("?") && (value.isMissingNode() || value.isNull());
                assertThat(absent || fits(value, parts[1]))
                        .as("%s of %s", field, answer)
                        .isTrue();
            }
            return answer;
        }

        List<JsonNode> checkEach(JsonNode list) {
            assertThat(list.isArray()).as(list.toString()).isTrue();
            return list.valueStream().map(this::check).toList();
        }

        private static boolean fits(JsonNode value, String type) {
            return switch (type) {
                case "string" -> value.isTextual();
                case "uuid" -> value.asText().matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
                case "time" -> value.asText().matches("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d\\.\\d{3}Z");
                case "list" -> value.isArray();
                case "bool" -> value.isBoolean();
                case "int" -> value.isIntegralNumber();
                case "null" -> value.isNull();
                default -> value.asText().matches(type);
            };
        }
    }

    InkboxClient(Api api) {
        this(api, new Contract(api));
    }

    InkboxClient as(String key) {
        return new InkboxClient(api.with(key), contract);
    }

    /** With nothing but a handle, as the SDK makes one. */
    JsonNode newIdentity() {
        String answer = api.request()
                .header("User-Agent", "inkbox-python/0.5.14")
                .body(Map.of("agent_handle", Mails.name()))
                .post("/api/v1/identities/")
                .then()
                .statusCode(201)
                .extract()
                .asString();
        JsonNode identity = Shape.IDENTITY.check(Api.json(answer));
        Shape.MAILBOX.check(identity.get("mailbox"));
        return identity;
    }

    /** The path of an identity's mailbox. The document has it without the SDK's prefix. */
    static String mailboxOf(JsonNode identity) {
        return "/mailboxes/" + identity.get("email_address").asText();
    }

    JsonNode call(int status, String request, Map<String, ?> body) {
        return contract.call(api, status, request, body);
    }

    JsonNode get(Shape shape, String path) {
        return shape.check(call(200, "GET " + path, Map.of()));
    }

    JsonNode post(Shape shape, String path, Map<String, ?> body) {
        return shape.check(call(201, "POST " + path, body));
    }

    JsonNode patch(Shape shape, String path, Map<String, ?> body) {
        return shape.check(call(200, "PATCH " + path, body));
    }

    List<JsonNode> page(Shape shape, String path) {
        return shape.checkEach(get(Shape.PAGE, path).get("items"));
    }

    List<JsonNode> awaitPage(Shape shape, String path, int size) {
        return await().atMost(Duration.ofMinutes(1)).until(() -> page(shape, path), items -> items.size() == size);
    }

    /** Gives the error's detail. */
    String refused(int status, String request, Map<String, ?> body) {
        return call(status, request, body).get("detail").toString();
    }
}
