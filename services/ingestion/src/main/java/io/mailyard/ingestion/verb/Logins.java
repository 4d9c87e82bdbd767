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

/** Logs clients in, and keeps checking that they may stay. Each method blocks, and throws SMTP's word for a failure. */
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

    Login logIn(InetAddress client, SaslPlain credentials) throws Rejection {
        try {
            return logIn.logIn(client, credentials.user(), credentials.password())
                    .await()
                    .atMost(TIMEOUT);
        } catch (RuntimeException e) {
            throw RefusalReplies.toLogin(e).orElseGet(() -> atLogin.defer(e));
        }
    }

    /** The login with its plan as it is now. A revoked one ends the session. */
    Login current(SmtpSession smtp) throws Rejection {
        try {
            Login login = recheck.apply(smtp.login()).await().atMost(TIMEOUT);
            smtp.logIn(login);
            return login;
        } catch (RuntimeException e) {
            throw Refusal.is(Reason.REASON_INVALID_CREDENTIALS, e)
                    ? new Rejection(421, "4.7.0", "The password has been revoked.")
                    : later.defer(e);
        }
    }
}
