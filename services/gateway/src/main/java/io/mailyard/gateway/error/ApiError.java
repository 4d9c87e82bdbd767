package io.mailyard.gateway.error;

import io.mailyard.platform.Refusal;
import io.mailyard.proto.common.Problem;
import io.quarkus.logging.Log;
import jakarta.ws.rs.WebApplicationException;
import java.util.Locale;

/** A failure as HTTP tells it. */
public record ApiError(int status, String code, String message) {
    public static ApiError of(Throwable failure) {
        if (failure instanceof WebApplicationException routing) {
            return ofRouting(routing.getResponse().getStatus());
        }
        return Refusal.problemOf(failure).map(ApiError::of).orElseGet(() -> {
            Log.error("A request failed", failure);
            return new ApiError(500, "internal_error", "Mailyard failed. The cause is in the server's log.");
        });
    }

    private static ApiError of(Problem problem) {
        int status =
                switch (problem.getReason()) {
                    case REASON_INVALID_REQUEST,
                            REASON_INVALID_LOCAL_PART,
                            REASON_RESERVED_LOCAL_PART,
                            REASON_INVALID_DOMAIN -> 400;
                    case REASON_INVALID_TOKEN -> 401;
                    case REASON_FORBIDDEN -> 403;
                    case REASON_NOT_FOUND -> 404;
                    case REASON_EMAIL_EXPIRED -> 410;
                    case REASON_PAYLOAD_TOO_LARGE -> 413;
                    case REASON_UNAVAILABLE -> 503;
                    case REASON_UNSPECIFIED, UNRECOGNIZED -> 500;
                };
        String code = problem.getReason().name().replace("REASON_", "").toLowerCase(Locale.ROOT);
        return new ApiError(status, code, problem.getMessage());
    }

    private static ApiError ofRouting(int status) {
        return switch (status) {
            case 404 -> new ApiError(404, "not_found", "There is no such route.");
            case 405 -> new ApiError(405, "method_not_allowed", "This route does not take this method.");
            default -> new ApiError(status, "invalid_request", "The request could not be read.");
        };
    }
}
