package io.mailyard.ingestion.verb;

import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpSession;
import io.mailyard.ingestion.session.SmtpSession.Greeting;
import io.mailyard.mailports.tls.ServerKeys;
import javax.net.ssl.SSLSocketFactory;

/** RFC 3207. */
final class StartTls implements Verb {
    private static final Reply GO_AHEAD = new Reply(220, "2.0.0", "Ready to start TLS");

    private final SSLSocketFactory sockets;

    StartTls(ServerKeys keys) {
        this.sockets = keys.newContext().getSocketFactory();
    }

    @Override
    public void run(String argument, SmtpSession smtp) throws Rejection {
        if (!argument.isEmpty()) {
            throw new Rejection(501, "5.5.4", "STARTTLS takes no argument.");
        }
        if (smtp.connection().isEncrypted()) {
            throw new Rejection(503, "5.5.1", "TLS is already on.");
        }
        // Nothing that was said in plain text can be trusted (section 4.2).
        smtp.restart(Greeting.NONE);
        smtp.connection().startTls(GO_AHEAD, sockets);
    }
}
