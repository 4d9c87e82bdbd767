package io.mailyard.ingestion.verb;

import io.mailyard.ingestion.session.Rejection;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Problem;
import java.util.Optional;

/** Another service's refusal in SMTP's terms. Empty where the failure is ours, and the client should come back. */
final class RefusalReplies {
    /** A reply's line may have 512 (RFC 5321 section 4.5.3.1.5). */
    private static final int MAX_CHARS = 480;

    private RefusalReplies() {}

    static Optional<Rejection> toLogin(Throwable failure) {
        return Refusal.problemOf(failure).flatMap(problem -> switch (problem.getReason()) {
            case REASON_INVALID_CREDENTIALS -> reply(535, "5.7.8", problem);
            // Not 535, which makes a client forget a password that may be right.
            case REASON_RATE_LIMIT_EXCEEDED -> reply(454, "4.7.0", problem);
            default -> Optional.empty();
        });
    }

    static Optional<Rejection> toMail(Throwable failure) {
        return Refusal.problemOf(failure).flatMap(problem -> switch (problem.getReason()) {
            case REASON_UNAVAILABLE, REASON_UNSPECIFIED, UNRECOGNIZED -> Optional.empty();
            case REASON_FORBIDDEN, REASON_RECIPIENT_NOT_ALLOWED, REASON_PLAN_LIMIT_REACHED ->
                reply(550, "5.7.1", problem);
            case REASON_UNDELIVERABLE -> reply(550, "5.1.0", problem);
            case REASON_PAYLOAD_TOO_LARGE -> reply(552, "5.3.4", problem);
            case REASON_SEND_QUOTA_EXCEEDED, REASON_RATE_LIMIT_EXCEEDED -> reply(450, "4.7.1", problem);
            // Final, because a client that queued the mail would take the loop up again.
            case REASON_THREAD_LIMIT_REACHED -> reply(554, "5.4.6", problem);
            default -> reply(554, "5.6.0", problem);
        });
    }

    // The message may hold an address in any script.
    private static Optional<Rejection> reply(int code, String status, Problem problem) {
        String text = problem.getMessage().replaceAll("[^ -~]", "?");
        return Optional.of(new Rejection(code, status, text.substring(0, Math.min(text.length(), MAX_CHARS))));
    }
}
