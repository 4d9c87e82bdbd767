package io.mailyard.gateway.api.agentmail;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ValueNode;
import com.google.protobuf.NullValue;
import com.google.protobuf.Struct;
import com.google.protobuf.Value;
import io.mailyard.model.Refusal;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An inbox's metadata, between JSON and protobuf. */
final class Metadata {
    /** Beyond it a double, as protobuf and JavaScript hold a number, skips whole numbers. */
    private static final double EXACT = 0x1p53;

    private Metadata() {}

    static Struct fromJson(@Nullable Map<String, @Nullable JsonNode> given) {
        Struct.Builder struct = Struct.newBuilder();
        if (given != null) {
            given.forEach((key, value) -> struct.putFields(key, valueOf(value)));
        }
        return struct.build();
    }

    static @Nullable Map<String, JsonNode> toJson(Struct stored) {
        Map<String, JsonNode> json = new TreeMap<>();
        stored.getFieldsMap().forEach((key, value) -> json.put(key, nodeOf(value)));
        return json.isEmpty() ? null : json;
    }

    private static Value valueOf(@Nullable JsonNode json) {
        Value.Builder value = Value.newBuilder();
        if (json == null || json.isNull()) {
            return value.setNullValue(NullValue.NULL_VALUE).build();
        }
        if (json.isTextual()) {
            return value.setStringValue(json.textValue()).build();
        }
        if (json.isBoolean()) {
            return value.setBoolValue(json.booleanValue()).build();
        }
        if (json.isNumber() && Math.abs(json.doubleValue()) < EXACT) {
            return value.setNumberValue(json.doubleValue()).build();
        }
        throw Refusal.invalid("A value of metadata is a string, true or false, or a number below 2^53.");
    }

    private static ValueNode nodeOf(Value value) {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        double number = value.getNumberValue();
        return switch (value.getKindCase()) {
            case BOOL_VALUE -> nodes.booleanNode(value.getBoolValue());
            case NUMBER_VALUE ->
                number == Math.rint(number) ? nodes.numberNode((long) number) : nodes.numberNode(number);
            default -> nodes.textNode(value.getStringValue());
        };
    }
}
