package io.mailyard.gateway.api.agentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.error.ApiError;
import io.mailyard.gateway.error.ErrorStyle;
import io.mailyard.proto.common.Reason;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Singleton
public final class AgentMailErrors implements ErrorStyle {
    /** {@code errors} is there for a request that is not valid. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record Body(
            String name,
            String code,
            String message,
            @Nullable List<String> errors) {}

    public static String nameOf(int status) {
        return switch (status) {
            case 400 -> "ValidationError";
            case 401 -> "UnauthorizedError";
            case 403 -> "ForbiddenError";
            case 404 -> "NotFoundError";
            case 409 -> "ConflictError";
            case 413 -> "PayloadTooLargeError";
            case 422 -> "UnprocessableError";
            case 429 -> "RateLimitError";
            default -> "ServerError";
        };
    }

    @Override
    public boolean claims(HttpServerRequest request) {
        return ErrorStyle.isUnder(request, "/v0");
    }

    @Override
    public Answer word(ApiError error, RoutingContext exchange) {
        if (error.reason() == Reason.REASON_UNSPECIFIED && (error.status() == 404 || error.status() == 405)) {
            String route =
                    exchange.request().method() + " " + exchange.request().path();
            return new Answer(
                    501,
                    new Body("NotImplementedError", "not_implemented", "Mailyard does not serve " + route + ".", null));
        }
        // Its SDK has no case for mail that has expired.
        int status = error.status() == 410 ? 404 : error.status();
        return new Answer(
                status,
                new Body(
                        nameOf(status),
                        error.code(),
                        error.message(),
                        status == 400 ? List.of(error.message()) : null));
    }
}
