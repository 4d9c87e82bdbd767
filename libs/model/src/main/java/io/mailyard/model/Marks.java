package io.mailyard.model;

import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mailbox.LabelChange;
import org.jspecify.annotations.Nullable;

/** What an email is marked as. A star is a label, and the label {@code unread} stands for the read mark. */
public final class Marks {
    public static final String STARRED = "starred";

    private Marks() {}

    public static boolean isStarred(EmailSummary email) {
        return email.getLabelsList().contains(STARRED);
    }

    /** What is null is left as it is. */
    public static LabelChange.Builder change(@Nullable Boolean read, @Nullable Boolean starred) {
        LabelChange.Builder change = LabelChange.newBuilder();
        return set(set(change, "unread", read == null ? null : !read), STARRED, starred);
    }

    public static LabelChange.Builder set(LabelChange.Builder change, String label, @Nullable Boolean on) {
        return on == null ? change : on ? change.addAdd(label) : change.addRemove(label);
    }
}
