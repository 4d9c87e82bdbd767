package io.mailyard.gateway.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What the code cannot say of itself, from {@code src/test/resources/openapi}. Each file there explains its keys. */
record Notes(
        ObjectNode frame,
        Map<String, Area> areas,
        Map<String, ObjectNode> parameters,
        Shapes shapes,
        Map<String, Webhook> webhooks,
        Map<Integer, Failure> failures) {
    static final String FOLDER = "services/gateway/src/test/resources/openapi/";

    record Area(String description, Map<String, Operation> routes) {}

    record Operation(
            String id,
            String summary,
            String description,
            List<String> required,
            List<String> ignored,
            List<String> parameters,
            Map<Integer, String> answers,
            String media,
            String upload,
            String event,
            List<Integer> errors) {
        Operation {
            required = Objects.requireNonNullElse(required, List.of());
            ignored = Objects.requireNonNullElse(ignored, List.of());
            parameters = Objects.requireNonNullElse(parameters, List.of());
            errors = Objects.requireNonNullElse(errors, List.of());
        }
    }

    record Shapes(Map<String, String> names, Map<String, List<String>> required, Map<String, ObjectNode> fields) {}

    record Webhook(String id, String tag, String summary, String body, String data, List<String> headers) {}

    record Failure(String name, String description, List<String> headers) {}

    static Notes read() throws IOException {
        return new Notes(
                read("frame", new TypeReference<>() {}),
                read("routes", new TypeReference<>() {}),
                read("parameters", new TypeReference<>() {}),
                read("shapes", new TypeReference<>() {}),
                read("webhooks", new TypeReference<>() {}),
                read("failures", new TypeReference<>() {}));
    }

    /** The entry with this key, as an OpenAPI parameter. */
    ObjectNode parameter(String key) {
        assertThat(parameters.containsKey(key))
                .withFailMessage("Describe the parameter %s in %sparameters.yaml.", key, FOLDER)
                .isTrue();
        return frame.objectNode()
                .put("name", key)
                .put("in", "query")
                .setAll(parameters.get(key).deepCopy());
    }

    private static <T> T read(String name, TypeReference<T> type) throws IOException {
        return new YAMLMapper()
                .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                .readValue(Notes.class.getResourceAsStream("/openapi/" + name + ".yaml"), type);
    }
}
