package io.mailyard.imap.grammar;

import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** A command without its tag (RFC 3501 section 6). */
public sealed interface Command {

    /** RFC 3501 section 7.4.1: the client may have sent more commands that rely on the present numbers. */
    default boolean forbidsExpunge() {
        return false;
    }

    record Capability() implements Command {}

    record Noop() implements Command {}

    record Logout() implements Command {}

    record Id() implements Command {}

    record StartTls() implements Command {}

    record LogIn(String user, String password) implements Command {
        /** Leaves the password out. */
        @Override
        public String toString() {
            return "LOGIN " + user;
        }
    }

    record Authenticate(String mechanism, Optional<String> initialResponse) implements Command {
        /** Leaves the password out. */
        @Override
        public String toString() {
            return "AUTHENTICATE " + mechanism;
        }
    }

    record Enable() implements Command {}

    record Namespace() implements Command {}

    record Select(String folder, boolean readOnly) implements Command {}

    record Create(String folder) implements Command {}

    record Delete(String folder) implements Command {}

    record Rename(String folder, String to) implements Command {}

    record Subscribe(String folder, boolean wanted) implements Command {}

    record ListFolders(String reference, String pattern, boolean subscribed) implements Command {}

    record Status(String folder, List<Item> items) implements Command {
        public enum Item {
            MESSAGES,
            RECENT,
            UIDNEXT,
            UIDVALIDITY,
            UNSEEN
        }
    }

    /** The message itself is still to be read. */
    record Append(String folder, List<String> flags, Optional<Instant> date, Literal message) implements Command {}

    record Idle() implements Command {}

    record Check() implements Command {}

    record Close() implements Command {}

    record Unselect() implements Command {}

    record Expunge(Optional<SequenceSet> among) implements Command {}

    record Search(SearchKey key, boolean byUid) implements Command {
        @Override
        public boolean forbidsExpunge() {
            return !byUid;
        }
    }

    record Fetch(SequenceSet messages, List<FetchItem> items) implements Command {
        @Override
        public boolean forbidsExpunge() {
            return !messages.byUid();
        }
    }

    record Store(SequenceSet messages, Mode mode, boolean silent, List<String> flags) implements Command {
        public enum Mode {
            ADD,
            REMOVE,
            REPLACE
        }

        @Override
        public boolean forbidsExpunge() {
            return !messages.byUid();
        }
    }

    record Copy(SequenceSet messages, String folder) implements Command {}

    record Move(SequenceSet messages, String folder) implements Command {}
}
