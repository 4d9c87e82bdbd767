package io.mailyard.imap.server;

import io.mailyard.imap.connection.Connection;
import io.mailyard.imap.grammar.Command;
import io.mailyard.imap.grammar.CommandParser;
import io.mailyard.imap.grammar.Reply;
import io.mailyard.imap.session.Session;
import io.mailyard.imap.verb.Failures;
import io.mailyard.imap.verb.Verbs;
import io.smallrye.mutiny.Uni;

/** Greets a client, then reads and answers its commands. Each is finished before the next is looked at. */
final class CommandLoop {
    private final Session session;
    private final Connection connection;
    private final Verbs verbs;

    CommandLoop(Session session, Verbs verbs) {
        this.session = session;
        this.connection = session.connection();
        this.verbs = verbs;
    }

    void start() {
        connection
                .send(Verbs.greeting(session).line("*"))
                .chain(() -> session.loop().repeat(this::nextCommand))
                .subscribe()
                .with(
                        loggedOut -> connection.close(),
                        failure -> connection.hangUp(
                                Reply.bye(Failures.replyTo(failure).text())));
    }

    /** Gives whether the conversation goes on. */
    private Uni<Boolean> nextCommand() {
        return session.beginCommand()
                .read()
                .map(text -> CommandParser.parse(text, session.limits().maxNesting()))
                .onItemOrFailure()
                .transformToUni((command, failure) -> failure == null
                        ? execute(command)
                        : conclude(replyTo(failure)).replaceWith(true));
    }

    private Uni<Boolean> execute(Command command) {
        return verbs.run(session, command)
                .onFailure()
                .recoverWithItem(this::replyTo)
                .call(() -> session.report(command))
                .chain(reply -> command instanceof Command.StartTls && reply.status() == Reply.Status.OK
                        ? connection.startTls(reply.line(session.reader().tag()))
                        : conclude(reply))
                .replaceWith(!(command instanceof Command.Logout));
    }

    private Uni<Void> conclude(Reply reply) {
        return connection.send(reply.line(session.reader().tag())).chain(session.reader()::skipUnreadMessage);
    }

    /** After a hang-up, the next write fails and so ends the conversation. */
    private Reply replyTo(Throwable failure) {
        Reply reply = Failures.replyTo(failure);
        if (reply.status() == Reply.Status.BYE || connection.isMidResponse()) {
            connection.hangUp(reply);
        }
        return reply;
    }
}
