package io.mailyard.gateway.api.agentmail.socket;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.async.Unis;
import io.mailyard.gateway.api.agentmail.AgentMailErrors;
import io.mailyard.gateway.core.wait.LiveFeed;
import io.mailyard.gateway.error.ApiError;
import io.mailyard.gateway.output.ClientSocket;
import io.mailyard.model.Refusal;
import io.mailyard.proto.changes.Change;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.wire.JsonText;
import io.mailyard.wire.agentmail.AgentMailEvent;
import io.mailyard.wire.agentmail.AgentMailEventTypes;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.ServerWebSocket;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** One open WebSocket. It takes one message at a time, and writes an event only when the last has left. */
final class SocketSession implements LiveFeed.Listener {
    private static final int MOST_SUBSCRIPTIONS = 1_000;

    // RFC 6455 section 7.4.1, and IANA's registry. Clients connect again after the second.
    private static final short POLICY_VIOLATION = 1008;
    private static final short SERVICE_RESTART = 1012;

    /** What all sessions share. */
    record Parts(SubscriptionReader reader, SocketEvents events, JsonText json, Vertx vertx, Duration heartbeat) {}

    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    private record Subscribed(String type, List<String> eventTypes, List<String> inboxIds, List<String> podIds) {}

    private record Fault(String type, String name, String message) {}

    private final Set<Subscription> subscriptions = ConcurrentHashMap.newKeySet();
    private final ServerWebSocket socket;
    private final ClientSocket connection;
    private final LiveFeed feed;
    private final Caller caller;
    private final Parts parts;
    private volatile boolean heardSinceLastBeat = true;

    SocketSession(ServerWebSocket socket, ClientSocket connection, LiveFeed feed, Caller caller, Parts parts) {
        this.socket = socket;
        this.connection = connection;
        this.feed = feed;
        this.caller = caller;
        this.parts = parts;
    }

    void run() {
        long timer = parts.vertx().setPeriodic(parts.heartbeat().toMillis(), id -> beat());
        feed.run(this).subscribe().with(ended -> close(timer, SERVICE_RESTART), failure -> {
            if (!socket.isClosed()) {
                socket.writeTextMessage(parts.json().of(faultOf(failure)));
            }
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
        return !email.getMailboxId().isEmpty()
                        && wants(AgentMailEventTypes.RECEIVED, email.getAddress(), email.getWorkspaceId())
                ? parts.events().received(caller, email).chain(this::write)
                : Unis.done();
    }

    @Override
    public Uni<Void> sending(MailEvent event) {
        return !event.getMailboxId().isEmpty()
                        && wants(AgentMailEventTypes.of(event.getType()), event.getAddress(), event.getWorkspaceId())
                ? parts.events().sending(caller, event).chain(this::write)
                : Unis.done();
    }

    @Override
    public Uni<Void> domainVerified(Change change) {
        return wants(AgentMailEventTypes.DOMAIN_VERIFIED, "", "")
                ? write(AgentMailEvent.domainVerified(change))
                : Unis.done();
    }

    private boolean wants(String type, String address, String pod) {
        return !socket.isClosed()
                && subscriptions.stream().anyMatch(subscription -> subscription.covers(type, address, pod));
    }

    private void take(byte[] message) {
        socket.pause();
        parts.reader()
                .read(caller, message)
                .map(this::add)
                .onFailure()
                .recoverWithItem(SocketSession::faultOf)
                .chain(this::write)
                .subscribe()
                .with(answered -> socket.resume());
    }

    private Record add(Subscription subscription) {
        if (subscriptions.size() >= MOST_SUBSCRIPTIONS) {
            throw Refusal.forbidden("A connection can have " + MOST_SUBSCRIPTIONS + " subscriptions.");
        }
        subscriptions.add(subscription);
        return new Subscribed("subscribed", subscription.eventTypes(), subscription.inboxIds(), subscription.podIds());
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
            feed.look();
        }
    }

    private void close(long timer, short status) {
        parts.vertx().cancelTimer(timer);
        if (!socket.isClosed()) {
            socket.close(status);
        }
    }

    private static Record faultOf(Throwable failure) {
        ApiError error = ApiError.of(failure);
        return new Fault("error", AgentMailErrors.nameOf(error.status()), error.message());
    }
}
