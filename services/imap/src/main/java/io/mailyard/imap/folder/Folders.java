package io.mailyard.imap.folder;

import io.mailyard.imap.grammar.Rejection;
import io.mailyard.proto.mailbox.Folder;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** The folders of every mailbox, by name. */
public final class Folders {
    public static final List<Folder> ALL = List.of(
            Folder.FOLDER_INBOX, Folder.FOLDER_SENT, Folder.FOLDER_ARCHIVE, Folder.FOLDER_JUNK, Folder.FOLDER_TRASH);
    public static final String FIXED = "A mailbox has the folders INBOX, Sent, Archive, Junk and Trash, and no others.";

    private Folders() {}

    /** But for INBOX, it is also the folder's special use (RFC 6154 section 2). */
    public static String nameOf(Folder folder) {
        return switch (folder) {
            case FOLDER_SENT -> "Sent";
            case FOLDER_ARCHIVE -> "Archive";
            case FOLDER_JUNK -> "Junk";
            case FOLDER_TRASH -> "Trash";
            default -> "INBOX";
        };
    }

    public static Optional<Folder> find(String name) {
        return ALL.stream()
                .filter(folder -> nameOf(folder).equalsIgnoreCase(name))
                .findFirst();
    }

    /** The code is never TRYCREATE, which would promise that CREATE can succeed. */
    public static Folder named(String name) {
        return find(name).orElseThrow(() -> Rejection.no("[NONEXISTENT] " + FIXED));
    }

    /** No name has a delimiter in it, so the two wildcards of LIST mean the same. Nothing backtracks. */
    public static boolean matches(String pattern, Folder folder) {
        String name = nameOf(folder);
        BitSet lengths = new BitSet();
        lengths.set(0);
        for (int i = 0; i < pattern.length() && !lengths.isEmpty(); i++) {
            BitSet next = new BitSet();
            if (pattern.charAt(i) == '*' || pattern.charAt(i) == '%') {
                next.set(lengths.nextSetBit(0), name.length() + 1);
            } else {
                for (int matched : lengths.stream().toArray()) {
                    next.set(matched + 1, name.regionMatches(true, matched, pattern, i, 1));
                }
            }
            lengths = next;
        }
        return lengths.get(name.length());
    }
}
