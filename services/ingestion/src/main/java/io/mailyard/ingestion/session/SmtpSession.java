package io.mailyard.ingestion.session;

import io.mailyard.async.Unis;
import io.mailyard.ingestion.grammar.ClientName;
import io.mailyard.mailports.login.Login;
import io.mailyard.mailports.loop.ConnectionLoop;
import io.mailyard.proto.common.Caller;
import io.smallrye.mutiny.Uni;
import java.net.InetAddress;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where one SMTP session stands. It is used on its event loop alone. */
public final class SmtpSession {
    private final Connection connection;
    private final InetAddress client;
    private final SmtpLimits limits;
    private final ConnectionLoop loop;
    private final SessionInput input;
    private Greeting greeting = Greeting.NONE;
    private @Nullable Transaction transaction;
    private @Nullable MailContent content;
    private @Nullable Login login;
    private int failedLogins;
    private String claimedUser = "";

    /** A HELO, or an EHLO if it is extended. */
    public record Greeting(ClientName name, boolean extended) {
        /** Scripts often start with MAIL, and nothing is gained by turning them away. */
        public static final Greeting NONE = new Greeting(ClientName.UNKNOWN, false);
    }

    public SmtpSession(
            Connection connection, ConnectionLoop loop, InetAddress client, SmtpLimits limits, Shutdown shutdown) {
        this.connection = connection;
        this.client = client;
        this.limits = limits;
        this.loop = loop;
        this.input = new SessionInput(connection, loop, limits, () -> shutdown.ends(inTransaction()));
    }

    public Connection connection() {
        return connection;
    }

    public ConnectionLoop loop() {
        return loop;
    }

    public SessionInput input() {
        return input;
    }

    public InetAddress client() {
        return client;
    }

    public Greeting greeting() {
        return greeting;
    }

    /** A greeting also ends any transaction (RFC 5321 section 4.1.4). */
    public Uni<Void> restart(Greeting greeting) {
        this.greeting = greeting;
        return endTransaction();
    }

    public boolean isLoggedIn() {
        return login != null;
    }

    public void logIn(Login login) {
        this.login = login;
    }

    public Login login() {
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

    /** The transaction, for as long as its envelope may grow. */
    public Transaction transaction() {
        if (transaction == null) {
            throw new Rejection(503, "5.5.1", "Send MAIL first.");
        }
        if (content != null) {
            throw new Rejection(503, "5.5.1", "This mail has begun in chunks. Send BDAT, or RSET.");
        }
        return transaction;
    }

    public Optional<Transaction> openTransaction() {
        return Optional.ofNullable(transaction);
    }

    /** Closes the envelope. */
    public MailContent beginContent(Function<SmtpSession, MailHandler> handlers) {
        // Not 554: a pipelining client whose recipients were only deferred might take that as final.
        if (transaction().recipientCount() == 0) {
            throw new Rejection(503, "5.5.1", "No recipient has been accepted.");
        }
        MailContent begun = new MailContent(limits, loop, handlers.apply(this));
        content = begun;
        return begun;
    }

    public Optional<MailContent> content() {
        return Optional.ofNullable(content);
    }

    /** Completes when nothing is left of a mail that was not accepted. */
    public Uni<Void> endTransaction() {
        MailContent ended = content;
        transaction = null;
        content = null;
        return ended == null ? Unis.done() : ended.close();
    }
}
