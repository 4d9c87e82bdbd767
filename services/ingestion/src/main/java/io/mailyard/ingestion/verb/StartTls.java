package io.mailyard.ingestion.verb;

import io.mailyard.ingestion.session.Conversation;
import io.mailyard.ingestion.session.Conversation.Greeting;
import io.mailyard.ingestion.session.Rejection;
import io.mailyard.ingestion.session.Reply;
import io.mailyard.mailports.tls.TlsIdentity;
import javax.net.ssl.SSLSocketFactory;

/** RFC 3207. */
final class StartTls implements Verb {
    private static final Reply GO_AHEAD = new Reply(220, "2.0.0", "Ready to start TLS");

    private final SSLSocketFactory sockets;

    StartTls(TlsIdentity identity) {
        this.sockets = identity.newContext().getSocketFactory();
    }

    @Override
    public void run(String argument, Conversation conversation) throws Rejection {
        if (!argument.isEmpty()) {
            throw new Rejection(501, "5.5.4", "STARTTLS takes no argument.");
        }
        if (conversation.connection().isEncrypted()) {
            throw new Rejection(503, "5.5.1", "TLS is already on.");
        }
        // Nothing that was said in plain text can be trusted (section 4.2).
        conversation.restart(Greeting.NONE);
        conversation.connection().startTls(GO_AHEAD, sockets);
    }
}
