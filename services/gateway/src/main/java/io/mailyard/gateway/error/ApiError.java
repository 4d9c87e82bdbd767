package io.mailyard.gateway.error;

import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Problem;
import io.mailyard.proto.common.Reason;
import io.mailyard.telemetry.OutageLog;
import io.quarkus.logging.Log;
import jakarta.ws.rs.WebApplicationException;
import java.util.Locale;

/** A failure with the status and code that {@code /v1} gives it. The other APIs start from these. */
public record ApiError(int status, String code, Problem problem) {
    /** Logs the cause of a 500 or a 503, which the answer does not give. */
    public static ApiError of(Throwable failure) {
        ApiError error = classify(failure);
        if (error.status() == 503) {
            OutageLog.record("A request", failure);
        }
        return error;
    }

    private static ApiError classify(Throwable failure) {
        if (failure instanceof WebApplicationException routing) {
            return ofRouting(routing.getResponse().getStatus());
        }
        return Refusal.problemOf(failure).map(ApiError::of).orElseGet(() -> {
            Log.error("A request failed", failure);
            return own(500, "internal_error", "Mailyard failed. The cause is in the server's log.");
        });
    }

    /** The one 503 that is no sign of trouble. */
    public static ApiError shuttingDown() {
        return of(Problem.newBuilder()
                .setReason(Reason.REASON_UNAVAILABLE)
                .setMessage("The server is shutting down. Try again shortly.")
                .setRetryAfterSeconds(1)
                .build());
    }

    /** For the APIs that shout their codes. */
    public String upperCaseCode() {
        return status == 401 ? "UNAUTHORIZED" : code.toUpperCase(Locale.ROOT);
    }

    /** Whether the sender itself cannot send, for this one of the {@link SenderFaults}. */
    public boolean isSenderFault(String fault) {
        return reason() == Reason.REASON_UNDELIVERABLE && problem.getSubject().equals(fault);
    }

    public Reason reason() {
        return problem.getReason();
    }

    public String message() {
        return problem.getMessage();
    }

    private static ApiError of(Problem problem) {
        int status =
                switch (problem.getReason()) {
                    case REASON_INVALID_REQUEST,
                            REASON_INVALID_JSON,
                            REASON_UNKNOWN_FIELD,
                            REASON_INVALID_LOCAL_PART,
                            REASON_RESERVED_LOCAL_PART,
                            REASON_INVALID_DOMAIN -> 400;
                    case REASON_INVALID_TOKEN, REASON_INVALID_CREDENTIALS -> 401;
                    case REASON_FORBIDDEN,
                            REASON_RECIPIENT_NOT_ALLOWED,
                            REASON_ACCOUNT_DISABLED,
                            REASON_SIGNUP_CLOSED,
                            REASON_TURNSTILE_FAILED,
                            REASON_PLAN_LIMIT_REACHED -> 403;
                    case REASON_NOT_FOUND, REASON_DOMAIN_NOT_ALLOWED -> 404;
                    case REASON_ACCOUNT_EXISTS,
                            REASON_DOMAIN_TAKEN,
                            REASON_WEBHOOK_DISABLED,
                            REASON_ADDRESS_TAKEN,
                            REASON_AMBIGUOUS_MAILBOX,
                            REASON_IDEMPOTENCY_CONFLICT,
                            REASON_ACCOUNT_CHANGED,
                            REASON_DRAFT_CHANGED,
                            REASON_NOT_BLOCKED,
                            REASON_RULE_EXISTS,
                            REASON_CONTACT_EXISTS,
                            REASON_WORKSPACE_NOT_EMPTY,
                            REASON_EVENT_NOT_SUBSCRIBED,
                            REASON_HANDLE_TAKEN,
                            REASON_IDENTITY_HAS_MAILBOX -> 409;
                    case REASON_EMAIL_EXPIRED -> 410;
                    case REASON_PAYLOAD_TOO_LARGE -> 413;
                    case REASON_UNDELIVERABLE,
                            REASON_ATTACHMENT_ENCRYPTED,
                            REASON_ATTACHMENT_SCANNED,
                            REASON_ATTACHMENT_DAMAGED,
                            REASON_ATTACHMENT_UNSUPPORTED,
                            REASON_ATTACHMENT_TOO_LARGE -> 422;
                    case REASON_RATE_LIMIT_EXCEEDED,
                            REASON_OPS_QUOTA_EXCEEDED,
                            REASON_TOO_MANY_WAITS,
                            REASON_SEND_QUOTA_EXCEEDED,
                            REASON_THREAD_LIMIT_REACHED -> 429;
                    case REASON_UNAVAILABLE -> 503;
                    case REASON_UNSPECIFIED, UNRECOGNIZED -> 500;
                };
        return new ApiError(
                status, problem.getReason().name().replace("REASON_", "").toLowerCase(Locale.ROOT), problem);
    }

    private static ApiError ofRouting(int status) {
        return switch (status) {
            case 404 -> own(404, "not_found", "There is no such route.");
            case 405 -> own(405, "method_not_allowed", "This route does not take this method.");
            default -> own(status, "invalid_request", "The request could not be read.");
        };
    }

    private static ApiError own(int status, String code, String message) {
        return new ApiError(
                status, code, Problem.newBuilder().setMessage(message).build());
    }
}
