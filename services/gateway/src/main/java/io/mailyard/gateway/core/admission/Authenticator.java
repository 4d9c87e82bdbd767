package io.mailyard.gateway.core.admission;

import io.mailyard.logins.Tokens;
import io.mailyard.model.Refusal;
import io.mailyard.model.Times;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.common.TokenKind;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;

/** Says whom a token stands for, if HTTP takes it. */
@Singleton
public record Authenticator(Tokens tokens) {
    public Uni<Caller> authenticate(String hash) {
        return tokens.callerOf(hash).invoke(Authenticator::checkUsable);
    }

    /** For a request that stays open, whose token may have been revoked meanwhile. */
    public Uni<Caller> again(AdmittedCaller admitted) {
        return admitted.equals(AdmittedCaller.ON_TEST_PORT)
                ? Uni.createFrom().item(admitted.caller())
                : authenticate(admitted.tokenHash());
    }

    private static void checkUsable(Caller caller) {
        if (caller.getTokenKind() == TokenKind.TOKEN_KIND_MAIL_PASSWORD) {
            throw new Refusal(
                    Reason.REASON_INVALID_TOKEN, "This is a password for IMAP and SMTP. Use the mailbox's key.");
        }
        if (caller.hasExpiresAt() && Times.fromProto(caller.getExpiresAt()).isBefore(Instant.now())) {
            throw new Refusal(Reason.REASON_INVALID_TOKEN, "The token has expired.");
        }
    }
}
