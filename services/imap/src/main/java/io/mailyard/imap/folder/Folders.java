package io.mailyard.imap.folder;

import io.mailyard.imap.grammar.Rejection;
import io.mailyard.proto.mailbox.Folder;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** The two folders of every mailbox, by name. */
public final class Folders {
    public static final List<Folder> ALL = List.of(Folder.FOLDER_INBOX, Folder.FOLDER_SENT);
    public static final String FIXED = "A mailbox has the folders INBOX and Sent, and no others.";

    private Folders() {}

    public static String nameOf(Folder folder) {
        return folder == Folder.FOLDER_SENT ? "Sent" : "INBOX";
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
