package io.mailyard.imap.verb;

import io.mailyard.async.Unis;
import io.mailyard.imap.grammar.Command;
import io.mailyard.imap.grammar.Rejection;
import io.mailyard.imap.grammar.Reply;
import io.mailyard.imap.session.Session;
import io.mailyard.rawmail.RawMail;
import io.mailyard.routing.MailLimits;
import io.smallrye.mutiny.Uni;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;

/** Which verb answers each command, and in which states (RFC 3501 section 6). */
public final class Verbs {
    private enum State {
        ANY,
        NOT_AUTHENTICATED,
        AUTHENTICATED,
        SELECTED
    }

    private record Verb<C extends Command>(Class<C> type, State state, BiFunction<Session, C, Uni<Reply>> behaviour) {
        Uni<Reply> run(Session session, Command command) {
            if (state == State.NOT_AUTHENTICATED && session.isLoggedIn()) {
                throw Rejection.bad("You have logged in already.");
            }
            if ((state == State.AUTHENTICATED || state == State.SELECTED) && !session.isLoggedIn()) {
                throw Rejection.bad("Log in first.");
            }
            if (state == State.SELECTED && session.selected().isEmpty()) {
                throw Rejection.bad("Select a folder first.");
            }
            return behaviour.apply(session, type.cast(command));
        }
    }

    private final Map<Class<?>, Verb<?>> verbs = new HashMap<>();

    public Verbs(RawMail rawMail, MailLimits mailLimits) {
        add(Command.Capability.class, State.ANY, (session, command) -> CapabilityVerb.run(session));
        add(Command.Noop.class, State.ANY, (session, command) -> NoopVerb.run(session));
        add(Command.Logout.class, State.ANY, (session, command) -> LogoutVerb.run(session));
        add(Command.Id.class, State.ANY, always("* ID (\"name\" \"Mailyard\")"));

        add(Command.StartTls.class, State.NOT_AUTHENTICATED, (session, command) -> StartTlsVerb.run(session));
        add(Command.LogIn.class, State.NOT_AUTHENTICATED, LoginVerb::run);
        add(Command.Authenticate.class, State.NOT_AUTHENTICATED, AuthenticateVerb::run);

        add(Command.Enable.class, State.AUTHENTICATED, always("* ENABLED"));
        add(Command.Namespace.class, State.AUTHENTICATED, always("* NAMESPACE ((\"\" \"/\")) NIL NIL"));
        add(Command.Select.class, State.AUTHENTICATED, SelectVerb::run);
        add(Command.Create.class, State.AUTHENTICATED, (session, command) -> FixedFolders.create(command));
        add(Command.Delete.class, State.AUTHENTICATED, (session, command) -> FixedFolders.change(command.folder()));
        add(Command.Rename.class, State.AUTHENTICATED, (session, command) -> FixedFolders.change(command.folder()));
        add(Command.Subscribe.class, State.AUTHENTICATED, (session, command) -> FixedFolders.subscribe(command));
        add(Command.ListFolders.class, State.AUTHENTICATED, ListVerb::run);
        add(Command.Status.class, State.AUTHENTICATED, StatusVerb::run);
        add(Command.Append.class, State.AUTHENTICATED, new AppendVerb(rawMail, mailLimits.maxSize())::run);
        add(Command.Idle.class, State.AUTHENTICATED, IdleVerb::run);

        add(Command.Check.class, State.SELECTED, (session, command) -> NoopVerb.run(session));
        add(Command.Close.class, State.SELECTED, (session, command) -> CloseVerb.run(session));
        add(Command.Unselect.class, State.SELECTED, (session, command) -> CloseVerb.unselect(session));
        add(Command.Expunge.class, State.SELECTED, ExpungeVerb::run);
        add(Command.Search.class, State.SELECTED, new SearchVerb(rawMail)::run);
        add(Command.Fetch.class, State.SELECTED, new FetchVerb(rawMail)::run);
        add(Command.Store.class, State.SELECTED, StoreVerb::run);
        add(Command.Copy.class, State.SELECTED, CopyVerb::run);
        add(Command.Move.class, State.SELECTED, MoveVerb::run);
    }

    public static Reply greeting(Session session) {
        return Reply.ok("[" + CapabilityVerb.list(session) + "] Mailyard is ready.");
    }

    public Uni<Reply> run(Session session, Command command) {
        Verb<?> verb = Objects.requireNonNull(verbs.get(command.getClass()));
        return (command instanceof Command.Logout ? Unis.done() : session.recheck())
                .chain(() -> verb.run(session, command));
    }

    private <C extends Command> void add(Class<C> type, State state, BiFunction<Session, C, Uni<Reply>> behaviour) {
        verbs.put(type, new Verb<>(type, state, behaviour));
    }

    private static <C extends Command> BiFunction<Session, C, Uni<Reply>> always(String response) {
        return (session, command) -> session.connection().send(response).replaceWith(Reply.done());
    }
}
