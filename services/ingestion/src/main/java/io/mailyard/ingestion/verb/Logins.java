package io.mailyard.ingestion.verb;

import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.SmtpSession;
import io.mailyard.mailports.login.Login;
import io.mailyard.mailports.login.SaslPlain;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Reason;
import io.smallrye.mutiny.Uni;
import java.net.InetAddress;
import java.time.Duration;
import java.util.function.Function;
import java.util.function.Supplier;

/** Logs clients in, and keeps checking that they may stay. A failure is a {@link Rejection}. */
public final class Logins {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    /** As {@code MailLogins.logIn}. */
    public interface LogIn {
        Uni<Login> logIn(InetAddress client, String user, String password);
    }

    private final LogIn logIn;
    private final Function<Login, Uni<Login>> recheck;
    private final Outage atLogin = new Outage(454, "4.7.0", "Logins cannot be checked now.");
    private final Outage later = new Outage("4.3.0", "Your login cannot be checked now.");

    public Logins(LogIn logIn, Function<Login, Uni<Login>> recheck) {
        this.logIn = logIn;
        this.recheck = recheck;
    }

    Uni<Login> logIn(SmtpSession smtp, SaslPlain credentials) {
        return ask(smtp, () -> logIn.logIn(smtp.client(), credentials.user(), credentials.password()))
                .onFailure()
                .transform(failure -> RefusalReplies.toLogin(failure).orElseGet(() -> atLogin.defer(failure)));
    }

    /** The login with its plan as it is now. A revoked one ends the session. */
    Uni<Login> current(SmtpSession smtp) {
        Login known = smtp.login();
        return ask(smtp, () -> recheck.apply(known))
                .onFailure()
                .transform(failure -> Refusal.is(Reason.REASON_INVALID_CREDENTIALS, failure)
                        ? new Rejection(421, "4.7.0", "The password has been revoked.")
                        : later.defer(failure));
    }

    private static Uni<Login> ask(SmtpSession smtp, Supplier<Uni<Login>> call) {
        return smtp.loop().adopt(Uni.createFrom().deferred(call::get), TIMEOUT).invoke(smtp::logIn);
    }
}
