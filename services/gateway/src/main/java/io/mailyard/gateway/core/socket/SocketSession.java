package io.mailyard.gateway.core.socket;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.async.Unis;
import io.mailyard.gateway.core.Emails;
import io.mailyard.gateway.core.wait.LiveFeed;
import io.mailyard.gateway.error.ApiError;
import io.mailyard.gateway.output.ClientSocket;
import io.mailyard.model.Refusal;
import io.mailyard.model.UniqueIds;
import io.mailyard.proto.changes.Change;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.events.MailEventType;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.wire.EventEmail;
import io.mailyard.wire.JsonText;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.ServerWebSocket;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** One open WebSocket. It takes one message at a time, and writes an event only when the last has left. */
final class SocketSession implements LiveFeed.Listener {
    private static final int MOST_SUBSCRIPTIONS = 1_000;

    // RFC 6455 section 7.4.1, and IANA's registry. Clients connect again after the second.
    private static final short POLICY_VIOLATION = 1008;
    private static final short SERVICE_RESTART = 1012;

    /** What all sessions share. */
    record Parts(Emails emails, JsonText json, Vertx vertx, Duration heartbeat) {}

    private final Set<Subscription> subscriptions = ConcurrentHashMap.newKeySet();
    private final ServerWebSocket socket;
    private final ClientSocket connection;
    private final LiveFeed feed;
    private final Caller caller;
    private final SocketDialect dialect;
    private final Parts parts;
    private volatile boolean heardSinceLastBeat = true;

    SocketSession(
            ServerWebSocket socket,
            ClientSocket connection,
            LiveFeed feed,
            Caller caller,
            SocketDialect dialect,
            Parts parts) {
        this.dialect = dialect;
        this.socket = socket;
        this.connection = connection;
        this.feed = feed;
        this.caller = caller;
        this.parts = parts;
    }

    void run() {
        subscriptions.addAll(dialect.atFirst());
        dialect.greeting().ifPresent(this::writeNow);
        long timer = parts.vertx().setPeriodic(parts.heartbeat().toMillis(), id -> beat());
        feed.run(this).subscribe().with(ended -> close(timer, SERVICE_RESTART), failure -> {
            writeNow(faultOf(failure));
            close(timer, POLICY_VIOLATION);
        });
        // These throw if the client has already left. The first beat then ends the feed.
        socket.textMessageHandler(text -> take(text.getBytes(UTF_8)));
        socket.binaryMessageHandler(bytes -> take(bytes.getBytes()));
        socket.pongHandler(pong -> heardSinceLastBeat = true);
        socket.exceptionHandler(broken -> feed.end());
        socket.closeHandler(closed -> feed.end());
    }

    @Override
    public Uni<Void> received(EmailSummary email) {
        return wants(
                        MailEventType.MAIL_EVENT_TYPE_RECEIVED,
                        email.getMailboxId(),
                        email.getAddress(),
                        email.getWorkspaceId())
                ? parts.emails()
                        .readIfThere(caller, EventEmail.asToldBy(email))
                        .chain(dialect::received)
                        .chain(this::write)
                : Unis.done();
    }

    @Override
    public Uni<Void> sending(MailEvent event) {
        return wants(event.getType(), event.getMailboxId(), event.getAddress(), event.getWorkspaceId())
                ? parts.emails()
                        .readIfThere(caller, EventEmail.asToldBy(event))
                        .chain(email -> writeAny(dialect.sending(event, email)))
                : Unis.done();
    }

    @Override
    public Uni<Void> domainVerified(Change change) {
        return wants("domain.verified", "", "", "") ? writeAny(dialect.domainVerified(change)) : Unis.done();
    }

    /** These APIs' events name an inbox, and mail that no mailbox takes has none. */
    private boolean wants(MailEventType type, String mailboxId, String address, String workspaceId) {
        return !mailboxId.isEmpty() && wants("message." + UniqueIds.wordFor(type), mailboxId, address, workspaceId);
    }

    private boolean wants(String type, String mailboxId, String address, String workspaceId) {
        return !socket.isClosed()
                && subscriptions.stream()
                        .anyMatch(subscription -> subscription.covers(type, mailboxId, address, workspaceId));
    }

    private void take(byte[] message) {
        socket.pause();
        dialect.read(message)
                .map(this::add)
                .onFailure()
                .recoverWithItem(this::faultOf)
                .chain(this::write)
                .subscribe()
                .with(answered -> socket.resume());
    }

    private Record add(Subscription subscription) {
        if (subscriptions.size() >= MOST_SUBSCRIPTIONS) {
            throw Refusal.forbidden("A connection can have " + MOST_SUBSCRIPTIONS + " subscriptions.");
        }
        subscriptions.add(subscription);
        return dialect.subscribed(subscription);
    }

    private Uni<Void> writeAny(Optional<Record> message) {
        return message.map(this::write).orElseGet(Unis::done);
    }

    /** Unlike {@link #write}, it does not count as a sign that the client is there. */
    private void writeNow(Record message) {
        if (!socket.isClosed()) {
            socket.writeTextMessage(parts.json().of(message));
        }
    }

    /** It never fails: a socket that cannot be written to ends the feed. */
    private Uni<Void> write(Record message) {
        return Uni.createFrom()
                .emitter(emitter -> socket.writeTextMessage(parts.json().of(message))
                        .onComplete(result -> {
                            if (result.failed()) {
                                feed.end();
                            }
                            heardSinceLastBeat |= result.succeeded();
                            emitter.complete(null);
                        }));
    }

    // A client that neither answers a ping nor takes an event is gone, or would hold its place for ever.
    private void beat() {
        if (!heardSinceLastBeat || socket.isClosed()) {
            connection.cut();
            feed.end();
        } else {
            heardSinceLastBeat = false;
            socket.writePing(Buffer.buffer());
            dialect.ping().ifPresent(this::writeNow);
            feed.look();
        }
    }

    private void close(long timer, short status) {
        parts.vertx().cancelTimer(timer);
        if (!socket.isClosed()) {
            socket.close(status);
        }
    }

    private Record faultOf(Throwable failure) {
        return dialect.fault(ApiError.of(failure));
    }
}
