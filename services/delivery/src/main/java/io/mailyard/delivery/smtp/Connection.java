package io.mailyard.delivery.smtp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.logging.Log;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import java.io.IOException;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.eclipse.angus.mail.smtp.SMTPTransport;
import org.jspecify.annotations.Nullable;

/**
 * Angus Mail's SMTP client, a command at a time. Its own {@code sendMessage} would parse the mail and write it anew,
 * and does not keep each recipient's reply.
 */
final class Connection extends SMTPTransport {
    private final Server server;
    private boolean triedTls;

    Connection(Session session, Server server) {
        super(session, null);
        this.server = server;
    }

    boolean triedTls() {
        return triedTls;
    }

    /** For a command that 2xx accepts. */
    Outcome command(String line) throws MessagingException {
        int code = simpleCommand(line);
        return code / 100 == 2 ? Outcome.accepted(reply(), server.name()) : refusal();
    }

    /** When it throws, the final dot may not have been sent, and the connection is good only for dropping. */
    synchronized Outcome transfer(WireMail mail) throws MessagingException, IOException {
        try {
            mail.writeTo(data());
            finishData();
            return Outcome.accepted(reply(), server.name());
        } catch (SMTPSendFailedException refused) {
            return refusal();
        }
    }

    /** The last reply, as a refusal. */
    Outcome refusal() {
        return Outcome.refused(getLastReturnCode(), reply(), server.name());
    }

    void quit() {
        try {
            close();
        } catch (MessagingException e) {
            Log.debugf("%s left before QUIT: %s", server.name(), e);
        }
    }

    // The client gives a char for each byte.
    private String reply() {
        return new String(getLastServerResponse().getBytes(ISO_8859_1), UTF_8);
    }

    // On a socket that is handed to it, the client has no other way to be given a login.
    @Override
    protected synchronized boolean protocolConnect(
            @Nullable String host, int port, @Nullable String user, @Nullable String password)
            throws MessagingException {
        Login login = server.login().orElse(null);
        return login == null
                ? super.protocolConnect(host, port, null, null)
                : super.protocolConnect(host, port, login.user(), login.password());
    }

    @Override
    protected int readServerResponse() throws MessagingException {
        int code = super.readServerResponse();
        if (code < 200) {
            throw new MessagingException("It hung up, or does not speak SMTP");
        }
        return code;
    }

    @Override
    protected void startTLS() throws MessagingException {
        triedTls = true;
        super.startTLS();
    }

    // The client resets after a refused mail. Many servers have hung up by then, and that error would hide the refusal.
    @Override
    public synchronized void issueCommand(String command, int expected) throws MessagingException {
        if (!command.equals("RSET")) {
            super.issueCommand(command, expected);
        }
    }
}
