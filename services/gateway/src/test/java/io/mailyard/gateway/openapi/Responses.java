package io.mailyard.gateway.openapi;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.mailyard.gateway.core.admission.Permission;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** What a route may answer. */
final class Responses {
    static final String JSON = "application/json";

    private final Map<String, ObjectNode> components = new TreeMap<>();
    private final Notes notes;
    private final Schemas schemas;

    Responses(Notes notes, Schemas schemas) {
        this.notes = notes;
        this.schemas = schemas;
    }

    Map<String, ObjectNode> components() {
        return components;
    }

    ObjectNode of(Route route, Notes.Operation note) {
        ObjectNode responses = node();
        successes(route, note)
                .forEach((status, text) -> responses.set(keyOf(status), success(route, note, status, text)));
        failures(route, note).forEach(status -> responses.set(status.toString(), failure(route.api(), status)));
        return responses;
    }

    // Tools look for a route's usual outcome under 2XX or default.
    private static String keyOf(int success) {
        return success / 100 == 3 ? "default" : Integer.toString(success);
    }

    private static Map<Integer, String> successes(Route route, Notes.Operation note) {
        if (note.answers() != null) {
            return note.answers();
        }
        int status = route.status()
                .orElseThrow(() -> new AssertionError(
                        route.key() + " chooses its status. Give it answers in " + Notes.FOLDER + "routes.yaml."));
        return Map.of(status, Response.Status.fromStatusCode(status).getReasonPhrase());
    }

    private ObjectNode success(Route route, Notes.Operation note, int status, String description) {
        ObjectNode response = node().put("description", description);
        if (route.admits().value() != Permission.PUBLIC) {
            addHeaders(response, List.of("X-Ops-Limit", "X-Ops-Remaining"));
        }
        if (status / 100 == 3) {
            addHeaders(response, List.of("Location"));
        } else if (note.event() != null) {
            response.putObject("content").putObject("text/event-stream").set("schema", event(Route.load(note.event())));
        } else if (note.media() != null) {
            addHeaders(response, List.of("Content-Disposition"));
            response.putObject("content")
                    .putObject(note.media())
                    .putObject("schema")
                    .put("type", "string")
                    .put("format", "binary");
        } else if (status != 204) {
            route.answer()
                    .ifPresent(type ->
                            response.putObject("content").putObject(JSON).set("schema", schemas.ofAnswer(type)));
        }
        return response;
    }

    // OpenAPI 3.1 has no word for the items of a stream, so the schema is that of one event.
    private ObjectNode event(Class<?> data) {
        ObjectNode event = node().put("type", "object");
        event.withObject("/properties/id").put("type", "string");
        event.withObject("/properties/event").put("type", "string");
        event.withObject("/properties/data")
                .put("type", "string")
                .put("contentMediaType", JSON)
                .set("contentSchema", schemas.ofAnswer(data));
        return event;
    }

    private static Set<Integer> failures(Route route, Notes.Operation note) {
        Set<Integer> statuses = new TreeSet<>(note.errors());
        statuses.addAll(List.of(400, 503));
        if (route.admits().value() != Permission.PUBLIC) {
            statuses.addAll(List.of(401, 403, 429));
        }
        if (route.path().contains("{")) {
            statuses.add(404);
        }
        if (route.body().isPresent()) {
            statuses.add(413);
        }
        if (note.parameters().contains("Idempotency-Key")) {
            statuses.add(409);
        }
        // Its status for any invalid field.
        if (route.api() == Api.INKBOX) {
            statuses.add(422);
        }
        return statuses;
    }

    private ObjectNode failure(Api api, int status) {
        Notes.Failure note = Objects.requireNonNull(
                notes.failures().get(status), "Describe " + status + " in " + Notes.FOLDER + "failures.yaml.");
        ObjectNode response = node().put("description", note.description());
        addHeaders(response, Objects.requireNonNullElse(note.headers(), List.of()));
        ArrayNode bodies = response.arrayNode();
        api.errorBodies(status).forEach(body -> bodies.add(schemas.ofAnswer(body)));
        response.putObject("content")
                .putObject(JSON)
                .set("schema", bodies.size() == 1 ? bodies.get(0) : node().set("oneOf", bodies));
        components.put(api.prefix + note.name(), response);
        return node().put("$ref", "#/components/responses/" + api.prefix + note.name());
    }

    private static void addHeaders(ObjectNode response, List<String> names) {
        names.forEach(name ->
                response.withObjectProperty("headers").putObject(name).put("$ref", "#/components/headers/" + name));
    }

    private ObjectNode node() {
        return notes.frame().objectNode();
    }
}
