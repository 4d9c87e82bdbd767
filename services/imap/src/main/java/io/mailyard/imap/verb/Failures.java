package io.mailyard.imap.verb;

import io.mailyard.imap.grammar.Rejection;
import io.mailyard.imap.grammar.Reply;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Reason;
import io.quarkus.logging.Log;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Says a failure in the response codes of RFC 5530. */
public final class Failures {
    private Failures() {}

    /** Logs what is no fault of the client's. */
    public static Reply replyTo(Throwable failure) {
        if (failure instanceof Rejection rejection) {
            return rejection.reply();
        }
        if (failure instanceof IOException || failure instanceof UncheckedIOException) {
            Log.warnf("IMAP could not use the blob store: %s", failure);
            return Reply.no("[UNAVAILABLE] The blob store is not available. Try again shortly.");
        }
        return Refusal.problemOf(failure)
                .map(problem -> Reply.no("[" + codeOf(problem.getReason()) + "] " + problem.getMessage()))
                .orElseGet(() -> {
                    Log.error("An IMAP command failed", failure);
                    return Reply.no("[SERVERBUG] Something went wrong here. The server's log has the details.");
                });
    }

    private static String codeOf(Reason reason) {
        return switch (reason) {
            case REASON_UNAVAILABLE -> "UNAVAILABLE";
            case REASON_INVALID_CREDENTIALS -> "AUTHENTICATIONFAILED";
            case REASON_RATE_LIMIT_EXCEEDED -> "LIMIT";
            case REASON_PLAN_LIMIT_REACHED -> "OVERQUOTA";
            case REASON_NOT_FOUND -> "NONEXISTENT";
            case REASON_FORBIDDEN -> "NOPERM";
            default -> "CANNOT";
        };
    }
}
