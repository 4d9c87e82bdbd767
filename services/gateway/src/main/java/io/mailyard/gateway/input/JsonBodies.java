package io.mailyard.gateway.input;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.databind.type.LogicalType;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Reason;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads request bodies as people send them, and names the fault in those it cannot read. */
public final class JsonBodies {
    private final ObjectMapper json;

    public JsonBodies(ObjectMapper base) {
        this.json = base.copy()
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY);
        // A number where text belongs has lost its leading zeros, and true is nobody's name.
        for (CoercionInputShape shape :
                List.of(CoercionInputShape.Integer, CoercionInputShape.Float, CoercionInputShape.Boolean)) {
            json.coercionConfigFor(LogicalType.Textual).setCoercion(shape, CoercionAction.Fail);
        }
    }

    /** No body is the empty object. Jackson itself sees through a BOM, UTF-16 and UTF-32. */
    public <T> T read(byte[] body, Class<T> type) {
        JsonNode tree = parse(body);
        if (tree.isMissingNode() || tree.isNull()) {
            tree = json.createObjectNode();
        }
        if (!tree.isObject()) {
            throw Refusal.about("body", Reason.REASON_INVALID_REQUEST, "The body must be a JSON object.");
        }
        checkText(tree);
        try {
            return json.treeToValue(tree, type);
        } catch (JsonProcessingException e) {
            throw describe(e, Stream.empty());
        }
    }

    /** For a value that somebody else will read. A number may stand for a string there. */
    public void checkField(String name, JsonNode value, JavaType type) {
        checkText(value);
        try {
            json.treeToValue(
                    value.isValueNode() && type.hasRawClass(String.class) ? TextNode.valueOf(value.asText()) : value,
                    type);
        } catch (JsonProcessingException e) {
            throw describe(e, Stream.of(name));
        }
    }

    /** Empty for a body that is not JSON. */
    public Optional<JsonNode> treeOf(byte[] body) {
        try {
            return Optional.of(parse(body));
        } catch (Refusal notJson) {
            return Optional.empty();
        }
    }

    private JsonNode parse(byte[] body) {
        try {
            return json.readTree(body);
        } catch (IOException e) {
            JsonLocation at = e instanceof JsonProcessingException syntax ? syntax.getLocation() : null;
            String where = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            // Jackson's own message quotes the body, which may hold a password.
            String what = String.valueOf(e.getMessage()).contains("Invalid UTF-") ? "UTF-8" : "JSON";
            throw new Refusal(Reason.REASON_INVALID_JSON, "The body is not valid " + what + where + ".");
        }
    }

    // Neither PostgreSQL nor protobuf can hold these, and changing them silently would change the user's text.
    private static void checkText(JsonNode node) {
        if (node.isTextual()
                && node.textValue().codePoints().anyMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE)) {
            throw Refusal.invalid("A string in the body holds a NUL character or half a surrogate pair.");
        }
        node.fieldNames().forEachRemaining(name -> checkText(TextNode.valueOf(name)));
        node.forEach(JsonBodies::checkText);
    }

    private static Refusal describe(JsonProcessingException failure, Stream<String> within) {
        if (failure.getCause() instanceof Refusal own) {
            return own;
        }
        if (!(failure instanceof JsonMappingException mapping)) {
            return Refusal.invalid("A number in the body is out of range.");
        }
        String field = Stream.concat(
                        within,
                        mapping.getPath().stream()
                                .map(step -> step.getFieldName() == null
                                        ? Integer.toString(step.getIndex())
                                        : step.getFieldName()))
                .collect(joining("."));
        return Refusal.about(
                field,
                Reason.REASON_INVALID_REQUEST,
                mapping instanceof MismatchedInputException mismatch
                        ? "The field " + field + " must be " + nameOf(mismatch.getTargetType()) + "."
                        : "The field " + field + " is out of range.");
    }

    private static String nameOf(@Nullable Class<?> type) {
        if (type == String.class) {
            return "a string";
        }
        if (type == byte[].class || type == ByteBuffer.class) {
            return "base64";
        }
        if (type == Boolean.class) {
            return "true or false";
        }
        if (type != null && Number.class.isAssignableFrom(type)) {
            return "a whole number";
        }
        return type != null && Collection.class.isAssignableFrom(type) ? "a list" : "an object";
    }
}
