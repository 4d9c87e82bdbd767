package io.mailyard.ingestion.session;

import io.mailyard.ingestion.grammar.ClientName;
import io.mailyard.mailports.login.Login;
import io.mailyard.proto.common.Caller;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where one SMTP session stands. */
public final class SmtpSession {
    private final Connection connection;
    private final InetAddress client;
    private final SmtpLimits limits;
    private final Shutdown shutdown;
    private Greeting greeting = Greeting.NONE;
    private @Nullable Transaction transaction;
    private @Nullable Login login;
    private int failedLogins;
    private String claimedUser = "";

    /** A HELO, or an EHLO if it is extended. */
    public record Greeting(ClientName name, boolean extended) {
        /** Scripts often start with MAIL, and nothing is gained by turning them away. */
        public static final Greeting NONE = new Greeting(ClientName.UNKNOWN, false);
    }

    public SmtpSession(Connection connection, InetAddress client, SmtpLimits limits, Shutdown shutdown) {
        this.connection = connection;
        this.client = client;
        this.limits = limits;
        this.shutdown = shutdown;
    }

    public Connection connection() {
        return connection;
    }

    public InetAddress client() {
        return client;
    }

    public Greeting greeting() {
        return greeting;
    }

    /** A greeting also ends any transaction (RFC 5321 section 4.1.4). */
    public void restart(Greeting greeting) {
        this.greeting = greeting;
        endTransaction();
    }

    public boolean isLoggedIn() {
        return login != null;
    }

    public void logIn(Login login) {
        this.login = login;
    }

    public Login login() throws Rejection {
        if (login == null) {
            throw new Rejection(530, "5.7.0", "Log in first: STARTTLS, then AUTH.");
        }
        return login;
    }

    /** Empty unless the client has logged in. */
    public Optional<Caller> caller() {
        return Optional.ofNullable(login).map(Login::caller);
    }

    /** On test mode's port: the user name that the client gave, which nobody has checked. Empty if it gave none. */
    public String claimedUser() {
        return claimedUser;
    }

    public void claimUser(String name) {
        claimedUser = name;
    }

    /** Gives the number so far. */
    public int countFailedLogin() {
        return ++failedLogins;
    }

    public boolean inTransaction() {
        return transaction != null;
    }

    public void begin(Transaction transaction) {
        this.transaction = transaction;
    }

    public Transaction transaction() throws Rejection {
        if (transaction == null) {
            throw new Rejection(503, "5.5.1", "Send MAIL first.");
        }
        return transaction;
    }

    public Optional<Transaction> openTransaction() {
        return Optional.ofNullable(transaction);
    }

    public void endTransaction() {
        transaction = null;
    }

    /** False when the session is over. If that is our doing, the client has been told why. */
    public boolean goesOn() {
        if (connection.isOpen() && shutdown.ends(inTransaction())) {
            connection.send(Shutdown.REPLY);
        }
        return connection.isOpen();
    }

    /** Waits until the connection has more input. False when the session ends first. */
    public boolean awaitInput() {
        long start = System.nanoTime();
        while (goesOn()) {
            if (connection.poll()) {
                return true;
            }
            if (Duration.ofNanos(System.nanoTime() - start).compareTo(limits.idleTimeout()) >= 0) {
                connection.send(limits.idleTooLong());
            }
        }
        return false;
    }
}
