package io.mailyard.ingestion.server;

import io.mailyard.ingestion.session.SmtpSession;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import org.subethamail.smtp.server.Session;

/**
 * What SubEtha's command loop has in place of the client's socket. That loop is final, and its socket is the one way
 * to give it batched replies, status codes, and a reason for hanging up.
 */
final class SessionSocket extends Socket {
    private final SmtpSession smtp;

    SessionSocket(SmtpSession smtp) {
        this.smtp = smtp;
    }

    static SmtpSession smtpOf(Session session) {
        return ((SessionSocket) session.getSocket()).smtp;
    }

    @Override
    public InputStream getInputStream() {
        return new CommandLines(smtp);
    }

    @Override
    public OutputStream getOutputStream() {
        return new LoopReplies(smtp.connection());
    }

    /** The conversation keeps the time. */
    @Override
    public synchronized void setSoTimeout(int millis) {}
}
