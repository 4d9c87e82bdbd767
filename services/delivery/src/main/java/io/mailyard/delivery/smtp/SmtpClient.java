package io.mailyard.delivery.smtp;

import io.mailyard.address.DomainName;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.eclipse.angus.mail.util.MailSSLSocketFactory;

/** Hands one envelope to one server, on a connection of its own. It blocks, and is safe for many threads. */
public final class SmtpClient {
    /** A whole connection may last this many time-outs. It is what bounds a write. */
    private static final int TIMEOUTS_A_CONNECTION = 4;

    private static final String TLS_FACTORY = "mail.smtp.ssl.socketFactory";

    private final Map<Tls, Session> sessions = new ConcurrentHashMap<>();
    private final DomainName hostname;
    private final Duration connectTimeout;
    private final Duration timeout;
    private final Supplier<SSLSocketFactory> verifying;

    /** TLS is set up at the first mail, so that it costs a start nothing. */
    public SmtpClient(
            DomainName hostname, Duration connectTimeout, Duration timeout, Supplier<SSLSocketFactory> verifying) {
        this.hostname = hostname;
        this.connectTimeout = connectTimeout;
        this.timeout = timeout;
        this.verifying = verifying;
    }

    Map<String, Outcome> send(Server server, Envelope envelope) throws ServerUnreachable {
        Session session = sessions.computeIfAbsent(server.tls(), this::newSession);
        Connection connection = new Connection(session, server);
        BoundedSocket socket = new BoundedSocket();
        try {
            connection.connect(dial(socket, server, session));
            if (server.login().isPresent()
                    && !connection.supportsExtension("AUTH")
                    && !connection.supportsExtension("AUTH=LOGIN")) {
                throw new ServerUnreachable(Outcome.of("4.7.0", "The relay does not offer AUTH."));
            }
            return transact(connection, socket, server, envelope);
        } catch (AuthenticationFailedException refused) {
            // Not the reply itself: senders read this, and a reply may repeat the operator's login.
            int code = connection.getLastReturnCode();
            throw new ServerUnreachable(Outcome.of(
                    "4.7.8",
                    code >= 400
                            ? "The relay refused the login in MAILYARD_OUTBOUND with " + code + "."
                            : "The relay took neither AUTH PLAIN nor AUTH LOGIN."));
        } catch (MessagingException | IOException e) {
            if (server.tls() != Tls.OPPORTUNISTIC || !connection.triedTls()) {
                throw new ServerUnreachable(whyUnreached(connection, socket, server, e));
            }
        } finally {
            socket.drop();
        }
        return send(server.withoutTls(), envelope);
    }

    private static Map<String, Outcome> transact(
            Connection connection, BoundedSocket socket, Server server, Envelope envelope) {
        Transaction transaction = new Transaction(connection, server.name(), envelope);
        try {
            Outcome outcome = transaction.run();
            connection.quit();
            return transaction.outcomes(outcome);
        } catch (MessagingException | IOException e) {
            return transaction.outcomes(
                    Outcome.of("4.4.2", "The connection to " + server.name() + " broke: " + cause(socket, e)));
        }
    }

    private static Outcome whyUnreached(Connection connection, BoundedSocket socket, Server server, Exception failure) {
        return connection.getLastReturnCode() >= 400
                ? connection.refusal()
                : Outcome.of("4.4.1", server.name() + " could not be reached: " + cause(socket, failure));
    }

    private static String cause(BoundedSocket socket, Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return socket.hasExpired() || root instanceof SocketTimeoutException
                ? "It timed out"
                : Objects.toString(root.getMessage(), root.getClass().getSimpleName());
    }

    private Socket dial(BoundedSocket socket, Server server, Session session) throws IOException {
        socket.connect(server.socketAddress(), millis(connectTimeout));
        socket.setSoTimeout(millis(timeout));
        socket.setTcpNoDelay(true);
        socket.closeAfter(timeout.multipliedBy(TIMEOUTS_A_CONNECTION));
        if (!server.tls().isImplicit()) {
            return socket;
        }
        var factory = (SSLSocketFactory)
                Objects.requireNonNull(session.getProperties().get(TLS_FACTORY));
        var secure = (SSLSocket) factory.createSocket(socket, server.name(), server.port(), true);
        if (server.tls().isVerified()) {
            SSLParameters parameters = secure.getSSLParameters();
            parameters.setEndpointIdentificationAlgorithm("HTTPS");
            secure.setSSLParameters(parameters);
        }
        secure.startHandshake();
        return secure;
    }

    private Session newSession(Tls tls) {
        Properties properties = new Properties();
        properties.put("mail.mime.allowutf8", "true");
        properties.put("mail.smtp.localhost", hostname.ascii());
        properties.put("mail.smtp.quitwait", "false");
        properties.put("mail.smtp.auth.mechanisms", "PLAIN LOGIN");
        properties.put("mail.smtp.starttls.enable", Boolean.toString(tls == Tls.OPPORTUNISTIC));
        properties.put("mail.smtp.starttls.required", Boolean.toString(tls == Tls.REQUIRED));
        properties.put("mail.smtp.ssl.checkserveridentity", Boolean.toString(tls.isVerified()));
        properties.put(TLS_FACTORY, tls.isVerified() ? verifying.get() : trustingAnyone());
        return Session.getInstance(properties);
    }

    private static SSLSocketFactory trustingAnyone() {
        try {
            MailSSLSocketFactory factory = new MailSSLSocketFactory();
            factory.setTrustAllHosts(true);
            return factory;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This JDK has no TLS", e);
        }
    }

    private static int millis(Duration time) {
        return (int) Math.min(time.toMillis(), Integer.MAX_VALUE);
    }
}
