package io.mailyard.gateway.api.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.quarkiverse.mcp.server.JsonRpcErrorCodes;
import io.quarkiverse.mcp.server.runtime.McpMessageHandler;
import io.vertx.core.http.HttpServerRequest;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The protocol's revisions. The library serves those that begin with {@code initialize}. In 2026-07-28 each request names
 * its revision itself, and repeats its method and its tool in headers.
 */
final class Revisions {
    static final String HEADER = "MCP-Protocol-Version";
    static final String STATELESS = "2026-07-28";
    static final List<String> ALL = Stream.concat(
                    Stream.of(STATELESS), McpMessageHandler.SUPPORTED_PROTOCOL_VERSIONS.stream())
            .toList();

    private static final int HEADER_MISMATCH = -32_020;
    private static final int UNSUPPORTED = -32_022;

    record Supported(List<String> supported, String requested) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Fault(int code, String message, @Nullable Supported data) {}

    private Revisions() {}

    static boolean isStateless(RpcMessage message, HttpServerRequest request) {
        return STATELESS.equals(request.getHeader(HEADER)) || STATELESS.equals(message.revision());
    }

    /** Why the request must be answered with 400, if it must. */
    static Optional<Fault> faultOf(RpcMessage message, HttpServerRequest request) {
        Optional<String> unknown = Stream.of(request.getHeader(HEADER), message.revision())
                .filter(revision -> revision != null && !ALL.contains(revision))
                .findFirst();
        if (unknown.isPresent()) {
            return Optional.of(new Fault(
                    UNSUPPORTED,
                    HEADER + " must be one of " + String.join(", ", ALL) + ".",
                    new Supported(ALL, unknown.get())));
        }
        if (!message.isRequest() || !isStateless(message, request)) {
            return Optional.empty();
        }
        if (message.revision() == null || !message.hasCapabilities()) {
            return Optional.of(new Fault(
                    JsonRpcErrorCodes.INVALID_PARAMS,
                    "params._meta needs io.modelcontextprotocol/protocolVersion and io.modelcontextprotocol/clientCapabilities.",
                    null));
        }
        return mismatch(request, HEADER, message.revision())
                .or(() -> mismatch(request, "Mcp-Method", message.method()))
                .or(() -> "tools/call".equals(message.method())
                        ? mismatch(request, "Mcp-Name", message.toolName())
                        : Optional.empty());
    }

    // A proxy may have routed or allowed the request by its headers alone.
    private static Optional<Fault> mismatch(HttpServerRequest request, String header, @Nullable String inBody) {
        String given = request.getHeader(header);
        String encoded = "=?base64?"
                + Base64.getEncoder().encodeToString(String.valueOf(inBody).getBytes(UTF_8)) + "?=";
        return given != null && (given.equals(inBody) || given.equals(encoded))
                ? Optional.empty()
                : Optional.of(
                        new Fault(HEADER_MISMATCH, "The header " + header + " must say what the body says.", null));
    }
}
