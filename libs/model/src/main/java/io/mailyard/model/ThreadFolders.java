package io.mailyard.model;

import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mailbox.LabelChange;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A thread is in the folder of its newest email, which follows from that email's labels. */
public final class ThreadFolders {
    public static final String INBOX = "inbox";
    public static final String ARCHIVE = "archive";
    public static final String SPAM = "spam";
    public static final String TRASH = "trash";
    public static final String BLOCKED = "blocked";

    private static final String JUNK = "junk";
    private static final List<String> ALL = List.of(INBOX, ARCHIVE, SPAM, TRASH, BLOCKED);

    private ThreadFolders() {}

    /** The SQL function {@code folder_label} decides alike. */
    public static String of(EmailSummary newest) {
        List<String> labels = newest.getLabelsList();
        if (newest.getBlocked()) {
            return BLOCKED;
        }
        return Stream.of(TRASH, SPAM, JUNK, ARCHIVE)
                .filter(labels::contains)
                .map(label -> label.equals(JUNK) ? SPAM : label)
                .findFirst()
                .orElse(INBOX);
    }

    public static String checked(String typed) {
        String folder = typed.strip().toLowerCase(Locale.ROOT);
        if (!ALL.contains(folder)) {
            throw Refusal.invalid("folder must be one of " + String.join(", ", ALL) + ".");
        }
        return folder;
    }

    /** The change of labels that puts a thread there. */
    public static LabelChange moveTo(String typed) {
        String folder = checked(typed);
        if (folder.equals(BLOCKED)) {
            throw Refusal.invalid("Only a contact rule puts mail in the folder blocked.");
        }
        return LabelChange.newBuilder()
                .addAllAdd(folder.equals(INBOX) ? List.of() : List.of(folder))
                .addAllRemove(Stream.of(TRASH, SPAM, JUNK, ARCHIVE)
                        .filter(label -> !label.equals(folder))
                        .toList())
                .build();
    }
}
