package io.mailyard.mailports.login;

import io.mailyard.address.TypedText;
import io.mailyard.logins.Throttle;
import io.mailyard.logins.ThrottleSettings;
import io.mailyard.logins.Tokens;
import io.mailyard.model.Callers;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mailbox.GetMailboxRequest;
import io.mailyard.proto.mailbox.MailboxRef;
import io.mailyard.proto.mailbox.MailboxService;
import io.mailyard.secrets.Secrets;
import io.mailyard.settings.Networks;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.util.EnumSet;
import java.util.Set;

/** The login of IMAP and of SMTP submission: a mailbox's address, with its mail password or one of its keys. */
@Singleton
public final class MailLogins {
    private static final Set<Reason> WRONG =
            EnumSet.of(Reason.REASON_INVALID_TOKEN, Reason.REASON_ACCOUNT_DISABLED, Reason.REASON_NOT_FOUND);

    private final Tokens tokens;
    private final MailboxService mailboxService;
    private final Throttle throttle;
    private final ThrottleSettings.Allowance failures;

    MailLogins(Tokens tokens, MailboxService mailboxService, Throttle throttle, ThrottleSettings allowances) {
        this.tokens = tokens;
        this.mailboxService = mailboxService;
        this.throttle = throttle;
        this.failures = allowances.failedMailLogins();
    }

    /** Refuses with INVALID_CREDENTIALS, RATE_LIMIT_EXCEEDED or UNAVAILABLE. */
    public Uni<Login> logIn(InetAddress client, String user, String password) {
        String hash = Secrets.hash(TypedText.strip(password));
        return throttle.countingFailures(
                failures,
                client,
                () -> callerOf(hash)
                        .chain(caller -> mailboxService
                                .getMailbox(GetMailboxRequest.newBuilder()
                                        .setCaller(caller)
                                        .setMailbox(MailboxRef.newBuilder().setId(caller.getMailboxId()))
                                        .build())
                                .map(found ->
                                        new Login(Callers.at(Networks.text(client), caller), found.getMailbox(), hash)))
                        .onFailure(MailLogins::isWrong)
                        .transform(failure -> wrong())
                        .invoke(login -> {
                            if (!login.owns(user)) {
                                throw wrong();
                            }
                        }));
    }

    /** The login as it stands now, at the cost of a look in Redis. Once its key is revoked: INVALID_CREDENTIALS. */
    public Uni<Login> recheck(Login login) {
        return callerOf(login.tokenHash())
                .map(caller ->
                        new Login(Callers.at(login.caller().getClientIp(), caller), login.mailbox(), login.tokenHash()))
                .onFailure(MailLogins::isWrong)
                .transform(failure -> new Refusal(Reason.REASON_INVALID_CREDENTIALS, "The password has been revoked."));
    }

    private Uni<Caller> callerOf(String hash) {
        return tokens.callerOf(hash).invoke(caller -> {
            if (caller.getMailboxId().isEmpty()) {
                throw wrong();
            }
        });
    }

    private static boolean isWrong(Throwable failure) {
        return WRONG.stream().anyMatch(reason -> Refusal.is(reason, failure));
    }

    private static Refusal wrong() {
        return new Refusal(
                Reason.REASON_INVALID_CREDENTIALS,
                "Log in with a mailbox's address, and its imapPassword or one of its keys.");
    }
}
