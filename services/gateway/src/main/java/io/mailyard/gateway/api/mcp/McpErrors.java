package io.mailyard.gateway.api.mcp;

import com.fasterxml.jackson.databind.JsonNode;
import io.mailyard.gateway.error.ApiError;
import io.mailyard.gateway.error.ErrorStyle;
import io.mailyard.proto.common.Reason;
import io.quarkiverse.mcp.server.JsonRpcErrorCodes;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** What is refused before a tool runs gets the status of {@code /v1}, and a JSON-RPC error as its body. */
@Singleton
final class McpErrors implements ErrorStyle {
    /** JSON-RPC 2.0 section 5.1 leaves this code to the server. */
    private static final int REFUSED = -32_000;

    record Body(String jsonrpc, @Nullable JsonNode id, Fault error) {}

    /** The data is the error's code in {@code /v1}. */
    record Fault(int code, String message, String data) {}

    static Body noSuchMethod(RpcMessage request) {
        return new Body(
                "2.0",
                request.id(),
                new Fault(
                        JsonRpcErrorCodes.METHOD_NOT_FOUND,
                        "There is no such method. This server has only tools.",
                        "not_found"));
    }

    @Override
    public boolean claims(HttpServerRequest request) {
        return ErrorStyle.isUnder(request, McpFilter.PATH);
    }

    @Override
    public Answer word(ApiError error, RoutingContext exchange) {
        return new Answer(
                error.status(), new Body("2.0", null, new Fault(codeOf(error), error.message(), error.code())));
    }

    private static int codeOf(ApiError error) {
        if (error.reason() == Reason.REASON_INVALID_JSON) {
            return JsonRpcErrorCodes.PARSE_ERROR;
        }
        return error.status() == 400 ? JsonRpcErrorCodes.INVALID_REQUEST : REFUSED;
    }
}
