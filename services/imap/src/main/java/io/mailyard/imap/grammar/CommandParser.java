package io.mailyard.imap.grammar;

import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Reads one command, given with its literals and without its last line end. A fault is a {@link Rejection}. */
public final class CommandParser {
    private final Cursor in;
    private final int maxNesting;

    private CommandParser(String text, int maxNesting) {
        this.in = new Cursor(text);
        this.maxNesting = maxNesting;
    }

    /** The tag to answer with: "*" if the command has none. */
    public static String tagOf(String text) {
        try {
            Cursor in = new Cursor(text);
            String tag = in.tag();
            return in.atEnd() || in.sees(' ') ? tag : "*";
        } catch (Rejection noTag) {
            return "*";
        }
    }

    public static Command parse(String text, int maxNesting) {
        return new CommandParser(text, maxNesting).whole();
    }

    private Command whole() {
        in.tag();
        Command command = named(in.expect(" ").keyword());
        if (!in.atEnd()) {
            throw in.expected("the end");
        }
        return command;
    }

    private Command named(String name) {
        return switch (name) {
            case "CAPABILITY" -> new Command.Capability();
            case "NOOP" -> new Command.Noop();
            case "LOGOUT" -> new Command.Logout();
            case "ID" -> id();
            case "STARTTLS" -> new Command.StartTls();
            case "LOGIN" -> new Command.LogIn(argument(), argument());
            case "AUTHENTICATE" ->
                new Command.Authenticate(in.space().atom(), in.skips(" ") ? Optional.of(in.atom()) : Optional.empty());
            case "ENABLE" -> enable();
            case "NAMESPACE" -> new Command.Namespace();
            case "SELECT", "EXAMINE" -> new Command.Select(argument(), name.equals("EXAMINE"));
            case "CREATE" -> new Command.Create(argument());
            case "DELETE" -> new Command.Delete(argument());
            case "RENAME" -> new Command.Rename(argument(), argument());
            case "SUBSCRIBE", "UNSUBSCRIBE" -> new Command.Subscribe(argument(), name.equals("SUBSCRIBE"));
            case "LIST", "LSUB" ->
                new Command.ListFolders(argument(), in.space().pattern(), name.equals("LSUB"));
            case "STATUS" -> new Command.Status(argument(), in.space().list(() -> in.oneOf(Command.Status.Item.class)));
            case "APPEND" -> append();
            case "IDLE" -> new Command.Idle();
            case "CHECK" -> new Command.Check();
            case "CLOSE" -> new Command.Close();
            case "UNSELECT" -> new Command.Unselect();
            case "UID" -> aboutMessages(in.space().keyword(), true);
            default -> aboutMessages(name, false);
        };
    }

    private Command aboutMessages(String name, boolean byUid) {
        return switch (name) {
            case "EXPUNGE" -> new Command.Expunge(byUid ? Optional.of(messages(true)) : Optional.empty());
            case "SEARCH" -> new Command.Search(new SearchParser(in.space(), maxNesting).criteria(), byUid);
            case "FETCH" -> new Command.Fetch(messages(byUid), new FetchParser(in.space()).items());
            case "STORE" -> store(messages(byUid));
            case "COPY" -> new Command.Copy(messages(byUid), argument());
            case "MOVE" -> new Command.Move(messages(byUid), argument());
            default -> throw Rejection.bad("There is no such command.");
        };
    }

    private Command id() {
        if (!in.space().skips("NIL") && !in.skips("()")) {
            in.list(in::astring);
        }
        return new Command.Id();
    }

    private Command enable() {
        in.space().several(in::atom);
        return new Command.Enable();
    }

    private Command append() {
        String folder = argument();
        List<String> flags = List.of();
        if (in.space().sees('(')) {
            flags = flagList();
            in.space();
        }
        Optional<Instant> date = Optional.empty();
        if (in.sees('"')) {
            date = Optional.of(Dates.dateTime(in));
            in.space();
        }
        return new Command.Append(folder, flags, date, in.literalMark());
    }

    private Command store(SequenceSet messages) {
        Command.Store.Mode mode = Command.Store.Mode.REPLACE;
        if (in.space().skips("+")) {
            mode = Command.Store.Mode.ADD;
        } else if (in.skips("-")) {
            mode = Command.Store.Mode.REMOVE;
        }
        boolean silent = in.expect("FLAGS").skips(".SILENT");
        return new Command.Store(messages, mode, silent, in.space().sees('(') ? flagList() : in.several(in::flag));
    }

    private List<String> flagList() {
        return in.skips("()") ? List.of() : in.list(in::flag);
    }

    private SequenceSet messages(boolean byUid) {
        return SequenceSet.read(in.space(), byUid);
    }

    private String argument() {
        return in.space().astring();
    }
}
