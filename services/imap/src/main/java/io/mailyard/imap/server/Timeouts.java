package io.mailyard.imap.server;

import io.mailyard.imap.connection.ImapLimits;
import io.mailyard.imap.grammar.Reply;
import io.mailyard.imap.session.Session;
import java.time.Duration;

/** Ends a connection that does not log in, or that falls silent (RFC 3501 section 5.4). */
final class Timeouts {
    private final Session session;
    private final ImapLimits limits;
    private Runnable cancelSilence = () -> {};

    Timeouts(Session session, ImapLimits limits) {
        this.session = session;
        this.limits = limits;
    }

    void start() {
        Runnable cancelLogin = session.loop().after(limits.loginTimeout(), this::checkLogin);
        checkSilence();
        session.connection().onEnd(() -> {
            cancelLogin.run();
            cancelSilence.run();
        });
    }

    private void checkLogin() {
        if (!session.isLoggedIn()) {
            session.connection().hangUp(Reply.bye("The login took too long (MAILYARD_IMAP_LOGIN_TIMEOUT)."));
        }
    }

    private void checkSilence() {
        Duration left = limits.idleTimeout().minus(session.connection().silence());
        if (left.isNegative()) {
            session.connection().hangUp(Reply.bye("Nothing was sent for too long (MAILYARD_IMAP_IDLE_TIMEOUT)."));
        } else {
            cancelSilence = session.loop().after(left, this::checkSilence);
        }
    }
}
