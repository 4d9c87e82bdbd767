package io.mailyard.gateway.api.mcp;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.mailyard.model.Refusal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a JSON-RPC message that this server uses. The library is given no others: it casts what it reads, and
 * leaves a request unanswered when a cast fails.
 */
record RpcMessage(
        @Nullable String jsonrpc,
        @Nullable JsonNode id,
        @Nullable String method,
        @Nullable Parameters params) {
    private static final String META = "io.modelcontextprotocol/";

    /** Those of all the served methods. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Parameters(
            @JsonProperty("protocolVersion") @Nullable String protocolVersion,
            @JsonProperty("clientInfo") @Nullable ClientInfo clientInfo,
            @Nullable String name,
            @Nullable ObjectNode arguments,
            @Nullable String level,
            @JsonProperty("_meta") @Nullable JsonNode meta) {}

    record ClientInfo(@Nullable String name, @Nullable String version) {}

    void check() {
        // The server sends no requests, so no message is a response.
        if (!"2.0".equals(jsonrpc) || method == null) {
            throw Refusal.invalid("The body must be one JSON-RPC message, with \"jsonrpc\": \"2.0\" and a method.");
        }
        if (id != null && !id.isNull() && !id.isTextual() && !id.isNumber()) {
            throw Refusal.invalid("The field id must be a string or a number.");
        }
    }

    /** Otherwise it is a notification, and with no session there is nothing that one could change. */
    boolean isRequest() {
        return id != null && !id.isNull();
    }

    /** What a request of 2026-07-28 or later says of itself. */
    @Nullable
    String revision() {
        return meta("protocolVersion").textValue();
    }

    boolean hasCapabilities() {
        return meta("clientCapabilities").isObject();
    }

    String toolName() {
        return params == null ? "" : Objects.toString(params.name(), "");
    }

    ObjectNode arguments() {
        return params == null || params.arguments() == null
                ? JsonNodeFactory.instance.objectNode()
                : params.arguments();
    }

    private JsonNode meta(String key) {
        return params == null || params.meta() == null
                ? MissingNode.getInstance()
                : params.meta().path(META + key);
    }

    /** With the parameters that the library takes for granted. */
    RpcMessage forLibrary() {
        Parameters given = Objects.requireNonNullElse(params, new Parameters(null, null, null, null, null, null));
        return new RpcMessage(
                jsonrpc,
                id,
                method,
                new Parameters(
                        Objects.toString(given.protocolVersion(), ""),
                        new ClientInfo("client", "1"),
                        Objects.toString(given.name(), ""),
                        given.arguments(),
                        given.level(),
                        null));
    }
}
