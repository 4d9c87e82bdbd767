package io.mailyard.imap.session;

import io.mailyard.async.Unis;
import io.mailyard.imap.connection.CommandReader;
import io.mailyard.imap.connection.Connection;
import io.mailyard.imap.connection.ImapLimits;
import io.mailyard.imap.folder.MailStore;
import io.mailyard.imap.folder.NumberedMessage;
import io.mailyard.imap.folder.SelectedFolder;
import io.mailyard.imap.grammar.Command;
import io.mailyard.imap.grammar.Rejection;
import io.mailyard.imap.grammar.Reply;
import io.mailyard.imap.grammar.SequenceSet;
import io.mailyard.mailports.login.Login;
import io.mailyard.mailports.login.MailLogins;
import io.mailyard.mailports.loop.ConnectionLoop;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mailbox.FlagChange;
import io.mailyard.proto.mailbox.FolderVersion;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Where one connection stands: who has logged in, and which folder is selected (RFC 3501 section 3). */
public final class Session {
    private final Connection connection;
    private final ImapLimits limits;
    private final MailLogins logins;
    private final BiFunction<ConnectionLoop, Caller, MailStore> stores;
    private final Sessions sessions;
    private final IdleSignal idleSignal;
    private CommandReader reader;
    private @Nullable Login login;
    private @Nullable SelectedFolder selected;

    public Session(
            Connection connection,
            ImapLimits limits,
            MailLogins logins,
            BiFunction<ConnectionLoop, Caller, MailStore> stores,
            Sessions sessions) {
        this.connection = connection;
        this.limits = limits;
        this.logins = logins;
        this.stores = stores;
        this.sessions = sessions;
        this.idleSignal = new IdleSignal(connection.loop());
        this.reader = new CommandReader(connection, limits, false);
    }

    static Reply revoked() {
        return Reply.bye("[AUTHENTICATIONFAILED] The password has been revoked.");
    }

    public Connection connection() {
        return connection;
    }

    public ConnectionLoop loop() {
        return connection.loop();
    }

    public ImapLimits limits() {
        return limits;
    }

    public IdleSignal idleSignal() {
        return idleSignal;
    }

    public CommandReader beginCommand() {
        reader = new CommandReader(connection, limits, isLoggedIn());
        return reader;
    }

    /** Of the command in progress. */
    public CommandReader reader() {
        return reader;
    }

    public boolean isLoggedIn() {
        return login != null;
    }

    public Uni<Void> logIn(String user, String password) {
        return loop().adopt(logins.logIn(connection.client(), user, password))
                .invoke(accepted -> {
                    login = accepted;
                    sessions.follow(this, accepted.caller());
                })
                .replaceWithVoid();
    }

    /** Fails with BYE if the password no longer holds. */
    public Uni<Void> recheck() {
        if (login == null) {
            return Unis.done();
        }
        return loop().adopt(logins.recheck(login))
                .invoke(current -> login = current)
                .onFailure(failure -> Refusal.is(Reason.REASON_INVALID_CREDENTIALS, failure))
                .transform(failure -> new Rejection(revoked()))
                .replaceWithVoid();
    }

    public MailStore store() {
        return stores.apply(loop(), Objects.requireNonNull(login).caller());
    }

    public Optional<SelectedFolder> selected() {
        return Optional.ofNullable(selected);
    }

    public SelectedFolder view() {
        return selected().orElseThrow(() -> Rejection.bad("Select a folder first."));
    }

    public void select(SelectedFolder view) {
        selected = view;
    }

    public void unselect() {
        selected = null;
    }

    /** Brings the selected folder, if any, up to date. Only new mail is announced now, since it moves no number. */
    public Uni<Void> refresh() {
        SelectedFolder view = selected;
        if (view == null) {
            return Unis.done();
        }
        return view.version()
                .map(since -> readChanges(view, since))
                .orElseGet(() -> readWhole(view))
                .chain(connection::send);
    }

    /** For a change. Here "*" is the last message that the client has heard of, so it cannot delete mail unseen. */
    public Uni<List<NumberedMessage>> pickKnown(SequenceSet set) {
        boolean known = set.highest() == SequenceSet.LAST || view().covers(set);
        return (known ? Unis.done() : refresh()).map(ignored -> view().pick(set));
    }

    public Uni<Void> changeFlags(List<NumberedMessage> entries, FlagChange change, List<String> flags) {
        List<Integer> uids = NumberedMessage.uidsOf(entries);
        return store().store(view().folder(), uids, change, flags)
                .invoke(stored -> view().absorbStored(uids, stored))
                .replaceWithVoid();
    }

    /** Tells of changed flags and deleted messages, as far as the command in progress allows. */
    public Uni<Void> report(Command during) {
        List<String> updates = new ArrayList<>();
        // Client libraries take every FETCH response during a FETCH for a part of its answer.
        if (selected != null && !(during instanceof Command.Fetch)) {
            updates.addAll(selected.takeFlagChanges());
        }
        if (selected != null && !during.forbidsExpunge()) {
            updates.addAll(selected.takeExpunges());
        }
        return connection.send(updates);
    }

    private Uni<List<String>> readChanges(SelectedFolder view, FolderVersion since) {
        return store().listing(view.folder(), view.highestUid())
                .chain(fresh -> store().changes(view.folder(), since)
                        .chain(changes -> changes.hasVersion()
                                ? Uni.createFrom().item(view.absorb(fresh.getMessagesList(), changes))
                                : readWhole(view)));
    }

    private Uni<List<String>> readWhole(SelectedFolder view) {
        return store().listing(view.folder(), 0).map(view::absorb);
    }
}
