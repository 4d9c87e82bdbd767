package io.mailyard.ingestion.verb;

import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.ingestion.session.SmtpSession;
import io.mailyard.ingestion.session.SmtpSession.Greeting;
import io.mailyard.mailports.tls.ServerKeys;
import io.smallrye.mutiny.Uni;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;

/** RFC 3207. */
final class StartTls implements Verb {
    private static final Reply GO_AHEAD = new Reply(220, "2.0.0", "Ready to start TLS");

    private final SSLContext tls;

    StartTls(ServerKeys keys) {
        this.tls = keys.newContext();
    }

    @Override
    public Uni<Void> run(String argument, SmtpSession smtp) {
        if (!argument.isEmpty()) {
            throw new Rejection(501, "5.5.4", "STARTTLS takes no argument.");
        }
        if (smtp.connection().isEncrypted()) {
            throw new Rejection(503, "5.5.1", "TLS is already on.");
        }
        SSLEngine engine = tls.createSSLEngine();
        engine.setUseClientMode(false);
        smtp.connection().startTls(GO_AHEAD, engine);
        // Nothing that was said in plain text can be trusted (section 4.2).
        return smtp.restart(Greeting.NONE);
    }
}
