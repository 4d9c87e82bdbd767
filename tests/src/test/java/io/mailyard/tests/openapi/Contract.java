package io.mailyard.tests.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Receiver;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;
import java.util.Locale;
import java.util.Map;

/** Holds real requests and answers to the document that the server gives. */
public final class Contract {
    private static final String JSON = "application/json";
    private static final String JSON_SCHEMA = "/content/application~1json/schema";

    private final JsonNode document;

    public Contract(Api api) {
        document = api.read("/openapi.json");
        // The document leaves room for new fields. Here, one that it lacks is a fault.
        document.at("/components/schemas").forEach(schema -> ((ObjectNode) schema).put("additionalProperties", false));
    }

    /** Makes a request such as "GET /v1/ops", expects the status, and gives the JSON that came with it. */
    public JsonNode call(Api api, int status, String request, Map<String, ?> body) {
        String[] words = request.split(" ", 2);
        HttpResponse<String> answer = api.send(words[0], words[1], body);
        assertThat(answer.statusCode()).as("%s: %s", request, answer.body()).isEqualTo(status);

        JsonNode operation = operation(words[0], words[1].replaceFirst("\\?.*", ""));
        if (status < 400 && operation.has("requestBody")) {
            check(request, operation.at("/requestBody" + JSON_SCHEMA), new ObjectMapper().valueToTree(body));
        }
        JsonNode response = operation.at("/responses").path(Integer.toString(status));
        assertThat(response.isObject()).as("%s lists %d", request, status).isTrue();
        if (response.has("$ref")) {
            response = document.at(response.get("$ref").asText().substring(1));
        }
        String type = answer.headers().firstValue("Content-Type").orElse("").replaceFirst(";.*", "");
        JsonNode content = response.path("content");
        assertThat(type.isEmpty() ? content.isMissingNode() : (content.has(type) || content.has("*/*")))
                .as("%s lists the type '%s'", request, type)
                .isTrue();
        return type.equals(JSON) ? check(request, response.at(JSON_SCHEMA), parse(answer.body())) : null;
    }

    public JsonNode call(Api api, int status, String request) {
        return call(api, status, request, Map.of());
    }

    public void checkPost(String event, Receiver.Post post) {
        JsonNode operation = document.at("/webhooks").path(event).path("post");
        check(event, operation.at("/requestBody" + JSON_SCHEMA), parse(post.body()));
        operation
                .get("parameters")
                .forEach(header -> assertThat(post.headers())
                        .containsKey(header.get("name").asText().toLowerCase(Locale.ROOT)));
    }

    void checkEvent(String stream, String data) {
        check(
                stream,
                operation("GET", stream)
                        .at("/responses/200/content/text~1event-stream/schema/properties/data/contentSchema"),
                parse(data));
    }

    private JsonNode operation(String method, String path) {
        return document.get("paths").properties().stream()
                .filter(item -> path.matches(item.getKey().replaceAll("\\{\\w+}", "[^/]+")))
                .map(item -> item.getValue().path(method.toLowerCase(Locale.ROOT)))
                .filter(JsonNode::isObject)
                .findFirst()
                .orElseThrow(() -> new AssertionError("The document lacks " + method + " " + path));
    }

    private JsonNode check(String what, JsonNode schema, JsonNode value) {
        assertThat(schema.isObject()).as("%s has a schema", what).isTrue();
        ObjectNode root = schema.deepCopy();
        root.set("components", document.get("components"));
        assertThat(JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                        .getSchema(
                                root,
                                SchemaValidatorsConfig.builder()
                                        .formatAssertionsEnabled(true)
                                        .build())
                        .validate(value))
                .as("%s: %s", what, value)
                .isEmpty();
        return value;
    }

    private static JsonNode parse(String json) {
        try {
            return new ObjectMapper().readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
