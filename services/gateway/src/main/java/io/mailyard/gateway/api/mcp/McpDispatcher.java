package io.mailyard.gateway.api.mcp;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import io.mailyard.gateway.error.ApiError;
import io.mailyard.gateway.input.JsonBodies;
import io.mailyard.model.Refusal;
import io.mailyard.wire.JsonText;
import io.quarkiverse.mcp.server.ToolManager;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

/** Answers a message itself where the library cannot: discovery, a token's own list of tools, and a call with wrong arguments. */
@Singleton
final class McpDispatcher {
    private static final Set<String> STATELESS_METHODS = Set.of("server/discover", "tools/list", "tools/call");
    private static final Set<String> OLDER_METHODS =
            Set.of("initialize", "ping", "tools/list", "tools/call", "logging/setLevel");
    private static final String COMPLETE = "complete";
    /** The answers depend on the token, and change only with an upgrade. */
    private static final String CACHE_SCOPE = "private";

    private static final long CACHE_MILLIS = Duration.ofMinutes(5).toMillis();

    private record Answer(String jsonrpc, @Nullable JsonNode id, Record result) {}

    private record Failure(String jsonrpc, @Nullable JsonNode id, Revisions.Fault error) {}

    @JsonNaming(PropertyNamingStrategies.LowerCamelCaseStrategy.class)
    private record ToolList(String resultType, @JsonRawValue String tools, long ttlMs, String cacheScope) {}

    @JsonNaming(PropertyNamingStrategies.LowerCamelCaseStrategy.class)
    private record Discovery(
            String resultType,
            List<String> supportedVersions,
            @JsonRawValue String capabilities,
            String instructions,
            long ttlMs,
            String cacheScope,
            @JsonProperty("_meta") Map<String, RpcMessage.ClientInfo> meta) {}

    private record Text(String type, String text) {}

    @JsonNaming(PropertyNamingStrategies.LowerCamelCaseStrategy.class)
    private record ToolError(
            String resultType, @JsonProperty("isError") boolean isError, List<Text> content) {}

    private final ToolCatalog catalog;
    private final ObjectMapper mapper;
    private final JsonBodies bodies;
    private final JsonText json;
    private final Discovery discovery;

    McpDispatcher(ToolCatalog catalog, ObjectMapper mapper, JsonText json, Config config) {
        this.catalog = catalog;
        this.mapper = mapper;
        this.bodies = new JsonBodies(mapper);
        this.json = json;
        String info = "quarkus.mcp.server.server-info.";
        discovery = new Discovery(
                COMPLETE,
                Revisions.ALL,
                "{\"tools\":{}}",
                config.getValue(info + "instructions", String.class),
                CACHE_MILLIS,
                CACHE_SCOPE,
                Map.of(
                        "io.modelcontextprotocol/serverInfo",
                        new RpcMessage.ClientInfo(
                                config.getValue(info + "name", String.class),
                                config.getValue("quarkus.application.version", String.class))));
    }

    /** Gives false if the library is to answer. */
    boolean answer(RpcMessage message, RoutingContext exchange) {
        Optional<Revisions.Fault> fault = Revisions.faultOf(message, exchange.request());
        boolean stateless = Revisions.isStateless(message, exchange.request());
        if (fault.isPresent()) {
            send(exchange, 400, new Failure("2.0", message.id(), fault.get()));
        } else if (!message.isRequest()) {
            exchange.response().setStatusCode(202).end();
        } else if (!(stateless ? STATELESS_METHODS : OLDER_METHODS).contains(message.method())) {
            send(exchange, stateless ? 404 : 200, McpErrors.noSuchMethod(message));
        } else if ("server/discover".equals(message.method())) {
            send(exchange, 200, new Answer("2.0", message.id(), discovery));
        } else if ("tools/list".equals(message.method())) {
            String tools = catalog.listedFor(exchange).stream()
                    .map(tool -> tool.asJson().encode())
                    .collect(Collectors.joining(",", "[", "]"));
            send(
                    exchange,
                    200,
                    new Answer("2.0", message.id(), new ToolList(COMPLETE, tools, CACHE_MILLIS, CACHE_SCOPE)));
        } else {
            return "tools/call".equals(message.method()) && refusesArguments(message, exchange);
        }
        return true;
    }

    private boolean refusesArguments(RpcMessage message, RoutingContext exchange) {
        Optional<ToolManager.ToolInfo> tool = catalog.named(message.toolName(), exchange);
        if (tool.isEmpty()) {
            return false;
        }
        try {
            ToolCall.checked(tool.get(), message.arguments(), mapper, bodies).keepIn(exchange);
            return false;
        } catch (Refusal refusal) {
            Text text = new Text("text", json.of(ToolRefusal.of(ApiError.of(refusal), tool.get())));
            send(exchange, 200, new Answer("2.0", message.id(), new ToolError(COMPLETE, true, List.of(text))));
            return true;
        }
    }

    private void send(RoutingContext exchange, int status, Record body) {
        exchange.response()
                .setStatusCode(status)
                .putHeader(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_JSON)
                .end(json.of(body));
    }
}
