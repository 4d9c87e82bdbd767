package io.mailyard.imap.folder;

import io.mailyard.imap.grammar.FetchItem;
import io.mailyard.imap.grammar.Rejection;
import io.mailyard.imap.grammar.SequenceSet;
import io.mailyard.proto.mailbox.Folder;
import io.mailyard.proto.mailbox.FolderMessage;
import io.mailyard.proto.mailbox.FolderVersion;
import io.mailyard.proto.mailbox.ListChangesResponse;
import io.mailyard.proto.mailbox.ListFolderResponse;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The selected folder as one client knows it. A deleted message keeps its number until the client is told. */
public final class SelectedFolder {
    private final Folder folder;
    private final boolean readOnly;
    private final List<FolderMessage> messages = new ArrayList<>();
    private final NavigableSet<Integer> gone = new TreeSet<>();
    private final NavigableSet<Integer> reflagged = new TreeSet<>();
    private @Nullable FolderVersion version;
    private int highestUid;

    public SelectedFolder(Folder folder, boolean readOnly) {
        this.folder = folder;
        this.readOnly = readOnly;
    }

    public Folder folder() {
        return folder;
    }

    public boolean isReadOnly() {
        return readOnly;
    }

    public SelectedFolder writable() {
        if (readOnly) {
            throw Rejection.no("[CANNOT] The folder was opened with EXAMINE, which changes nothing.");
        }
        return this;
    }

    /** Of the last look. Empty if the next one must read the whole folder. */
    public Optional<FolderVersion> version() {
        return Optional.ofNullable(version);
    }

    public int highestUid() {
        return highestUid;
    }

    /** Takes in the whole folder as it now is. Gives EXISTS if there is new mail, to be sent at once. */
    public List<String> absorb(ListFolderResponse listing) {
        Set<Integer> missing = new HashSet<>();
        messages.forEach(message -> missing.add(message.getUid()));
        listing.getMessagesList().forEach(message -> missing.remove(message.getUid()));
        gone.addAll(missing);
        version = listing.hasVersion() ? listing.getVersion() : null;
        return addOrUpdate(listing.getMessagesList());
    }

    /** Likewise for the new messages, and for the changes that were asked for after them. */
    public List<String> absorb(List<FolderMessage> fresh, ListChangesResponse changes) {
        Set<Integer> removed = Set.copyOf(changes.getRemovedList());
        List<String> exists = addOrUpdate(fresh.stream()
                .filter(message -> !removed.contains(message.getUid()))
                .toList());
        changes.getChangedList().forEach(this::update);
        markGone(removed);
        version = changes.getVersion();
        return exists;
    }

    /** Takes in what storing flags on these UIDs gave. */
    public void absorbStored(List<Integer> asked, List<FolderMessage> stored) {
        stored.forEach(this::update);
        Set<Integer> missing = new HashSet<>(asked);
        stored.forEach(message -> missing.remove(message.getUid()));
        markGone(missing);
    }

    public void markGone(Collection<Integer> uids) {
        uids.stream().filter(uid -> indexOf(uid) >= 0).forEach(gone::add);
    }

    /** The client has this message's flags, or does not want them. */
    public void flagsAreKnown(int uid) {
        reflagged.remove(uid);
    }

    public boolean flagsAreNews(int uid) {
        return reflagged.contains(uid);
    }

    /** A FETCH response for each message whose flags changed unknown to the client. */
    public List<String> takeFlagChanges() {
        List<String> responses = reflagged.stream()
                .filter(uid -> !gone.contains(uid))
                .map(uid -> at(indexOf(uid) + 1).response(List.of(FetchItem.Fact.UID, FetchItem.Fact.FLAGS)))
                .toList();
        reflagged.clear();
        return responses;
    }

    /** Each EXPUNGE lowers the numbers after it at once (RFC 3501 section 7.4.1). */
    public List<String> takeExpunges() {
        List<String> responses = new ArrayList<>();
        for (int uid : gone) {
            responses.add("* " + (indexOf(uid) + 1 - responses.size()) + " EXPUNGE");
            reflagged.remove(uid);
        }
        if (!gone.isEmpty()) {
            messages.removeIf(message -> gone.contains(message.getUid()));
            gone.clear();
        }
        return responses;
    }

    public NumberedMessage at(int number) {
        FolderMessage message = messages.get(number - 1);
        return new NumberedMessage(number, message, gone.contains(message.getUid()));
    }

    /** These as they are now, without those that have been deleted. */
    public List<NumberedMessage> present(List<NumberedMessage> entries) {
        return entries.stream()
                .map(entry -> at(entry.number()))
                .filter(entry -> !entry.gone())
                .toList();
    }

    public List<NumberedMessage> all() {
        return IntStream.rangeClosed(1, messages.size()).mapToObj(this::at).toList();
    }

    /** Whether mail that came since the last look could not be among these. */
    public boolean covers(SequenceSet set) {
        return set.highest() <= (set.byUid() ? highestUid : messages.size());
    }

    /** What "*" stands for. */
    public long last(boolean byUid) {
        return byUid && !messages.isEmpty() ? messages.get(messages.size() - 1).getUid() : messages.size();
    }

    /** In order, each once. A UID that is not in use is no fault (RFC 3501 section 6.4.8). */
    public List<NumberedMessage> pick(SequenceSet set) {
        List<NumberedMessage> picked = new ArrayList<>();
        set.runs(last(set.byUid())).forEach((start, end) -> {
            long from = set.byUid() ? countBelow(start) + 1 : Math.max(start, 1);
            long to = set.byUid() ? countBelow(end + 1) : Math.min(end, messages.size());
            LongStream.rangeClosed(from, to).forEach(number -> picked.add(at((int) number)));
        });
        if (set.byUid()) {
            picked.removeIf(NumberedMessage::gone);
        } else if (picked.isEmpty() && set.highest() != SequenceSet.LAST) {
            throw Rejection.bad("There is no such message: the folder has " + messages.size() + ".");
        }
        return picked;
    }

    private List<String> addOrUpdate(List<FolderMessage> listed) {
        int known = messages.size();
        for (FolderMessage message : listed) {
            if (message.getUid() > highestUid) {
                highestUid = message.getUid();
                messages.add(message);
            } else {
                update(message);
            }
        }
        return messages.size() > known ? List.of("* " + messages.size() + " EXISTS") : List.of();
    }

    private void update(FolderMessage message) {
        int index = indexOf(message.getUid());
        if (index >= 0) {
            FolderMessage before = messages.set(index, message);
            if (!Set.copyOf(before.getFlagsList()).equals(Set.copyOf(message.getFlagsList()))) {
                reflagged.add(message.getUid());
            }
        }
    }

    private int indexOf(int uid) {
        int index = countBelow(uid);
        return index < messages.size() && messages.get(index).getUid() == uid ? index : -1;
    }

    private int countBelow(long uid) {
        int low = 0;
        int high = messages.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (messages.get(middle).getUid() < uid) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
