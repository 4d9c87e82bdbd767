package io.mailyard.gateway.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts the OpenAPI document together from the routes and the notes on them. */
final class Document {
    private final Notes notes;
    private final Schemas schemas;
    private final Responses responses;
    private final Set<String> ids = new HashSet<>();

    private Document(Notes notes) {
        this.notes = notes;
        this.schemas = new Schemas(notes.shapes());
        this.responses = new Responses(notes, schemas);
    }

    static ObjectNode of(List<Route> routes, Notes notes) {
        return new Document(notes).build(routes.stream().collect(Collectors.toMap(Route::key, route -> route)));
    }

    private ObjectNode build(Map<String, Route> routes) {
        checkEachIsDescribed(routes.keySet());
        ObjectNode document = notes.frame().deepCopy();
        ObjectNode components = (ObjectNode) document.remove("components");
        notes.areas().forEach((tag, area) -> {
            document.withArrayProperty("tags").addObject().put("name", tag).put("description", area.description());
            area.routes().forEach((key, note) -> {
                Route route =
                        Objects.requireNonNull(routes.get(key), "routes.yaml has " + key + ", but no resource does.");
                document.withObjectProperty("paths")
                        .withObjectProperty(route.path())
                        .set(route.verb().toLowerCase(Locale.ROOT), operation(route, tag, note));
            });
        });
        notes.webhooks()
                .forEach((type, note) ->
                        document.withObjectProperty("webhooks").putObject(type).set("post", webhook(type, note)));
        components.putObject("responses").setAll(responses.components());
        components.putObject("schemas").setAll(schemas.components());
        return document.set("components", components);
    }

    private void checkEachIsDescribed(Set<String> routes) {
        Set<String> missing = new TreeSet<>(routes);
        notes.areas().values().forEach(area -> missing.removeAll(area.routes().keySet()));
        assertThat(missing)
                .withFailMessage("Give each of %s an id and a summary in %sroutes.yaml.", missing, Notes.FOLDER)
                .isEmpty();
    }

    private ObjectNode heading(String id, String tag, String summary) {
        assertThat(summary).as("the summary of %s", id).isNotBlank();
        assertThat(id).as("the id of \"%s\"", summary).isNotBlank();
        assertThat(ids.add(id))
                .withFailMessage("Two operations have the id %s.", id)
                .isTrue();
        ObjectNode operation = notes.frame().objectNode().put("operationId", id).put("summary", summary);
        operation.putArray("tags").add(tag);
        return operation;
    }

    private ObjectNode operation(Route route, String tag, Notes.Operation note) {
        Admits admits = route.admits();
        ObjectNode operation = heading(note.id(), tag, note.summary());
        operation.put(
                "description",
                (note.description() == null ? "" : note.description().strip() + "\n\n")
                        + whoMayCall(admits.value())
                        + (admits.op() ? " It costs one Op." : ""));
        operation.set("security", security(admits));
        parameters(route, note).forEach(operation.withArrayProperty("parameters")::add);
        if (operation.get("parameters").isEmpty()) {
            operation.remove("parameters");
        }
        route.body().ifPresent(body -> setBody(operation, !note.required().isEmpty(), schemas.ofRequest(body, note)));
        if (note.upload() != null) {
            operation
                    .putObject("requestBody")
                    .put("required", true)
                    .putObject("content")
                    .putObject(note.upload())
                    .putObject("schema")
                    .put("type", "string")
                    .put("format", "binary");
        }
        return operation.set("responses", responses.of(route, note));
    }

    private ObjectNode webhook(String type, Notes.Webhook note) {
        ObjectNode operation = heading(note.id(), note.tag(), note.summary());
        operation.putArray("security");
        Stream.concat(
                        Stream.of("webhook-id", "webhook-timestamp", "webhook-signature"),
                        Stream.ofNullable(note.headers()).flatMap(List::stream))
                .map(notes::parameter)
                .forEach(operation.putArray("parameters")::add);
        ObjectNode body = schemas.unnamed(Route.load("io.mailyard." + note.body()));
        if (note.data() != null) {
            body.withObject("/properties").set("data", schemas.ofAnswer(Route.load("io.mailyard." + note.data())));
            body.withObject("/properties/type").put("const", type);
        }
        setBody(operation, true, schemas.component(note.id() + "Event", body));
        operation
                .withObject("/responses/2XX")
                .put("description", "Delivered. Any other status is retried, but for 410.");
        operation.withObjectProperty("responses").putObject("410").put("description", "Disables the webhook.");
        return operation;
    }

    private Collection<ObjectNode> parameters(Route route, Notes.Operation note) {
        Map<String, ObjectNode> chosen = new LinkedHashMap<>();
        note.parameters().stream()
                .map(notes::parameter)
                .forEach(one -> chosen.put(one.get("name").asText(), one));
        Map<String, ObjectNode> all = new LinkedHashMap<>();
        for (Route.Input input : route.inputs()) {
            ObjectNode parameter =
                    chosen.containsKey(input.name()) ? chosen.get(input.name()) : notes.parameter(input.name());
            parameter.put("in", input.in());
            all.put(input.name(), input.in().equals("path") ? parameter.put("required", true) : parameter);
        }
        all.putAll(chosen);
        return all.values();
    }

    private ArrayNode security(Admits admits) {
        ArrayNode alternatives = notes.frame().arrayNode();
        if (admits.value() != Permission.PUBLIC) {
            Stream.of("bearer", "apiToken", "apiKey", "session")
                    .forEach(scheme -> alternatives.addObject().putArray(scheme));
        }
        if (admits.tokenInQuery()) {
            alternatives.addObject().putArray("queryToken");
        }
        return alternatives;
    }

    private static void setBody(ObjectNode operation, boolean required, ObjectNode schema) {
        operation
                .putObject("requestBody")
                .put("required", required)
                .putObject("content")
                .putObject(Responses.JSON)
                .set("schema", schema);
    }

    private static String whoMayCall(Permission permission) {
        return switch (permission) {
            case PUBLIC -> "Needs no token.";
            case ANY_TOKEN -> "Takes any token, also an anonymous one.";
            case READ_MAIL, CHANGE_MAIL, SEND_MAIL -> "Takes any token but an anonymous one.";
            case MANAGE_MAILBOXES -> "Takes a user token, a session or a workspace key.";
            case WHOLE_ACCOUNT -> "Takes a user token or a session.";
            case OPERATOR -> "Takes the operator's token or session.";
            case TEST_PORT -> throw new AssertionError("The routes of test mode's port are not described.");
        };
    }
}
