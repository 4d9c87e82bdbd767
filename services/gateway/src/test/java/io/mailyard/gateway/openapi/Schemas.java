package io.mailyard.gateway.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.mailyard.gateway.input.Patch;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** JSON Schemas for records. Jackson says which fields they have and by what names, and JSpecify which may be null. */
final class Schemas {
    private static final ObjectMapper WIRE =
            new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

    private final Map<String, ObjectNode> components = new TreeMap<>();
    private final Map<String, Class<?>> owners = new HashMap<>();
    private final Notes.Shapes notes;
    private final Set<String> unusedNotes;

    Schemas(Notes.Shapes notes) {
        this.notes = notes;
        this.unusedNotes = new TreeSet<>(notes.fields().keySet());
    }

    Map<String, ObjectNode> components() {
        assertThat(unusedNotes)
                .as("entries of %sshapes.yaml that describe no field", Notes.FOLDER)
                .isEmpty();
        return components;
    }

    ObjectNode ofAnswer(AnnotatedType type) {
        return of(type, false);
    }

    ObjectNode ofAnswer(Class<?> type) {
        return reference(type, false);
    }

    /** A schema of the route's own, since routes that share a record require different fields of it. */
    ObjectNode ofRequest(Class<?> type, Notes.Operation route) {
        ObjectNode schema = object(type, true, route.required());
        schema.withObjectProperty("properties").remove(route.ignored());
        return component(route.id() + "Request", schema);
    }

    /** For the caller to adjust, and then to name with {@link #component}. */
    ObjectNode unnamed(Class<?> type) {
        return object(type, false, List.of());
    }

    ObjectNode component(String name, ObjectNode schema) {
        String capitalised = Character.toUpperCase(name.charAt(0)) + name.substring(1);
        components.put(capitalised, schema);
        return WIRE.createObjectNode().put("$ref", "#/components/schemas/" + capitalised);
    }

    private ObjectNode reference(Class<?> type, boolean input) {
        String name = nameOf(type);
        assertThat(owners.computeIfAbsent(name, free -> type))
                .withFailMessage("Two records are called %s. Rename %s in %sshapes.yaml.", name, type, Notes.FOLDER)
                .isEqualTo(type);
        return component(name, object(type, input, notes.required().getOrDefault(name, List.of())));
    }

    private String nameOf(Class<?> type) {
        String prefix = Api.of(type).prefix;
        String own = type.getSimpleName().replaceFirst("Json$", "");
        return notes.names()
                .getOrDefault(
                        type.getName().replaceFirst(".*\\.", "").replace('$', '.'),
                        own.startsWith(prefix) ? own : prefix + own);
    }

    private ObjectNode object(Class<?> type, boolean input, List<String> demanded) {
        ObjectNode schema = WIRE.createObjectNode().put("type", "object");
        ObjectNode properties = schema.putObject("properties");
        BeanDescription bean = WIRE.getSerializationConfig().introspect(WIRE.constructType(type));
        for (BeanPropertyDefinition property : bean.findProperties()) {
            AnnotatedType declared = typeOf(property);
            boolean nullable = declared.isAnnotationPresent(Nullable.class) || Route.rawType(declared) == Patch.class;
            if (property.getAccessor().hasAnnotation(JsonUnwrapped.class)) {
                ObjectNode inner = object(Route.rawType(declared), input, List.of());
                properties.setAll(inner.withObjectProperty("properties"));
                if (!nullable) {
                    schema.withArrayProperty("required").addAll(inner.withArrayProperty("required"));
                }
                continue;
            }
            JsonInclude.Include inclusion = bean.findPropertyInclusion(JsonInclude.Value.empty())
                    .withOverrides(property.findInclusion())
                    .getValueInclusion();
            boolean leftOut = inclusion == JsonInclude.Include.NON_DEFAULT
                    || (nullable && inclusion == JsonInclude.Include.NON_NULL);
            boolean required = input ? demanded.contains(property.getName()) : !leftOut;
            ObjectNode field = describe(of(declared, input), type, property.getName());
            properties.set(property.getName(), nullable && (input ? !required : required) ? orNull(field) : field);
            if (required) {
                schema.withArrayProperty("required").add(property.getName());
            }
        }
        assertThat(properties.fieldNames())
                .toIterable()
                .as("the fields of %s", type)
                .containsAll(demanded);
        return schema;
    }

    private ObjectNode of(AnnotatedType type, boolean input) {
        Class<?> raw = Route.rawType(type);
        ObjectNode schema = WIRE.createObjectNode();
        return switch (raw.getSimpleName()) {
            case "String" -> schema.put("type", "string");
            case "boolean", "Boolean" -> schema.put("type", "boolean");
            case "int", "Integer" -> schema.put("type", "integer").put("format", "int32");
            case "long", "Long" -> schema.put("type", "integer").put("format", "int64");
            case "List" -> schema.put("type", "array").set("items", of(argument(type, 0), input));
            case "Map" -> schema.put("type", "object").set("additionalProperties", of(argument(type, 1), input));
            case "Patch" -> of(argument(type, 0), input).put("description", "Null clears it.");
            case "JsonNode" ->
                schema.put("description", "A string, a number or a boolean.")
                        .set("type", WIRE.valueToTree(List.of("string", "number", "boolean")));
            case "SendTime" ->
                schema.put("description", "When to send it: ISO 8601 with an offset, or a Unix time.")
                        .put("type", "string");
            case "Record", "ObjectNode" -> schema.put("type", "object");
            default -> {
                assertThat(raw.getPackageName())
                        .as("Schemas has no case for %s", raw)
                        .startsWith("io.mailyard");
                yield reference(raw, input);
            }
        };
    }

    private ObjectNode describe(ObjectNode field, Class<?> owner, String name) {
        if (field.path("type").asText().equals("string") && name.matches("(.*_)?at|.*At|timestamp")) {
            field.put("format", "date-time");
        }
        for (String key : List.of(name, nameOf(owner) + "." + name)) {
            if (notes.fields().containsKey(key)) {
                unusedNotes.remove(key);
                field.setAll(notes.fields().get(key).deepCopy());
            }
        }
        return field;
    }

    private static ObjectNode orNull(ObjectNode schema) {
        ArrayNode either = WIRE.createArrayNode();
        if (schema.has("$ref")) {
            either.addObject().set("$ref", schema.remove("$ref"));
            either.addObject().put("type", "null");
            return schema.set("oneOf", either);
        }
        if (schema.has("enum")) {
            schema.withArrayProperty("enum").addNull();
        }
        JsonNode type = schema.get("type");
        return schema.set(
                "type", (type instanceof ArrayNode several ? either.addAll(several) : either.add(type)).add("null"));
    }

    private static AnnotatedType typeOf(BeanPropertyDefinition property) {
        var member = property.getAccessor().getMember();
        return member instanceof Method getter ? getter.getAnnotatedReturnType() : ((Field) member).getAnnotatedType();
    }

    private static AnnotatedType argument(AnnotatedType type, int index) {
        return ((AnnotatedParameterizedType) type).getAnnotatedActualTypeArguments()[index];
    }
}
