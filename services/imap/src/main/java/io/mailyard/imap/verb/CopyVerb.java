package io.mailyard.imap.verb;

import io.mailyard.async.Unis;
import io.mailyard.imap.folder.Folders;
import io.mailyard.imap.folder.MailStore;
import io.mailyard.imap.folder.NumberedMessage;
import io.mailyard.imap.grammar.Command;
import io.mailyard.imap.grammar.Rejection;
import io.mailyard.imap.grammar.Reply;
import io.mailyard.imap.grammar.SequenceSet;
import io.mailyard.imap.session.Session;
import io.mailyard.proto.mailbox.Folder;
import io.quarkus.logging.Log;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** COPY (RFC 3501 section 6.4.7), with the new UIDs (RFC 4315). It copies all or nothing. */
final class CopyVerb {
    // Each copy is parsed and stored anew, and a call has eight seconds.
    private static final int MESSAGES_IN_A_CALL = 25;
    private static final long BYTES_IN_A_CALL = 8 << 20;

    record Copied(int uidValidity, List<Integer> originals, List<Integer> copies) {
        Reply reply() {
            return originals.isEmpty()
                    ? Reply.ok("No message has these UIDs.")
                    : Reply.ok("[COPYUID " + Integer.toUnsignedString(uidValidity) + " " + SequenceSet.format(originals)
                            + " " + SequenceSet.format(copies) + "] Done.");
        }
    }

    private CopyVerb() {}

    static Uni<Reply> run(Session session, Command.Copy command) {
        Folder to = Folders.named(command.folder());
        return pick(session, command.messages())
                .chain(entries -> copy(session, entries, to))
                .map(Copied::reply);
    }

    /** Those that are still there. */
    static Uni<List<NumberedMessage>> pick(Session session, SequenceSet messages) {
        return session.pickKnown(messages).call(session::refresh).map(entries -> {
            List<NumberedMessage> present = session.view().present(entries);
            if (!messages.byUid() && present.size() < entries.size()) {
                throw new Rejection(Reply.someAreGone());
            }
            return present;
        });
    }

    static Uni<Copied> copy(Session session, List<NumberedMessage> entries, Folder to) {
        return copyInBatches(session, entries, to).call(() -> announce(session, to));
    }

    /** Tells of mail just filed in the selected folder. It is there even if this fails, so the answer stays OK. */
    static Uni<Void> announce(Session session, Folder filedIn) {
        return session.selected().filter(view -> view.folder() == filedIn).isEmpty()
                ? Unis.done()
                : session.refresh().onFailure().recoverWithNull();
    }

    private static Uni<Copied> copyInBatches(Session session, List<NumberedMessage> entries, Folder to) {
        MailStore store = session.store();
        List<Integer> copies = new ArrayList<>();
        AtomicInteger uidValidity = new AtomicInteger();
        return session.loop()
                .each(batches(entries), batch -> {
                    session.connection().requireOpen();
                    return store.copy(session.view().folder(), to, batch).invoke(copied -> {
                        uidValidity.set(copied.getUidValidity());
                        copies.addAll(copied.getUidsList());
                    });
                })
                .onFailure()
                .call(() -> undo(store, to, copies))
                .replaceWith(() -> new Copied(uidValidity.get(), NumberedMessage.uidsOf(entries), copies));
    }

    private static Uni<?> undo(MailStore store, Folder folder, List<Integer> copies) {
        return store.remove(folder, copies)
                .onFailure()
                .invoke(failure -> Log.warnf("A failed COPY left up to %d copies: %s", copies.size(), failure))
                .onFailure()
                .recoverWithNull();
    }

    private static List<List<Integer>> batches(List<NumberedMessage> entries) {
        List<List<Integer>> batches = new ArrayList<>();
        List<Integer> batch = new ArrayList<>();
        long bytes = 0;
        for (NumberedMessage entry : entries) {
            bytes += entry.message().getSize();
            if (batches.isEmpty() || batch.size() == MESSAGES_IN_A_CALL || bytes > BYTES_IN_A_CALL) {
                batch = new ArrayList<>();
                batches.add(batch);
                bytes = entry.message().getSize();
            }
            batch.add(entry.uid());
        }
        return batches;
    }
}
