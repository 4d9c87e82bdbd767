package io.mailyard.imap.verb;

import io.mailyard.async.Unis;
import io.mailyard.imap.grammar.Command;
import io.mailyard.imap.grammar.Reply;
import io.mailyard.imap.session.Session;
import io.smallrye.mutiny.Uni;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** IDLE (RFC 2177). New mail wakes the session; changed flags and deletions are found by a slow poll. */
final class IdleVerb {
    private final Session session;
    private final Command.Idle command;
    private @Nullable Uni<Reply> outcome;

    private IdleVerb(Session session, Command.Idle command) {
        this.session = session;
        this.command = command;
    }

    static Uni<Reply> run(Session session, Command.Idle command) {
        IdleVerb idle = new IdleVerb(session, command);
        return session.connection()
                .send("+ Idling.")
                .invoke(idle::awaitDone)
                .chain(() -> session.loop().repeat(idle::poll))
                .chain(() -> Objects.requireNonNull(idle.outcome));
    }

    private void awaitDone() {
        session.reader()
                .line()
                .map(line -> line.equalsIgnoreCase("DONE") ? Reply.done() : Reply.bad("IDLE ends with DONE."))
                .subscribe()
                .with(
                        reply -> end(Uni.createFrom().item(reply)),
                        failure -> end(Uni.createFrom().failure(failure)));
    }

    private void end(Uni<Reply> result) {
        outcome = result;
        session.idleSignal().wake();
    }

    /** Only BYE ends an IDLE early, since the client is still to send DONE. The next poll makes up for an outage. */
    private Uni<Boolean> poll() {
        return session.recheck()
                .chain(session::refresh)
                .chain(() -> session.report(command))
                .onFailure(failure -> Failures.replyTo(failure).status() != Reply.Status.BYE)
                .recoverWithNull()
                .chain(() -> outcome == null
                        ? session.idleSignal().next(session.limits().poll())
                        : Unis.done())
                .replaceWith(() -> outcome == null);
    }
}
