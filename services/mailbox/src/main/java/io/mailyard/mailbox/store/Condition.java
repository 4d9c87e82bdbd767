package io.mailyard.mailbox.store;

import io.mailyard.database.Sql;
import io.mailyard.model.Texts;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Something that an email must meet to be listed. */
public final class Condition {
    public static final String UNREAD = "unread";

    /** A mail client did not put it there. */
    public static final Condition NOT_FILED = new Condition(Sql.of("not filed"));

    public static final Condition IN_A_MAILBOX = new Condition(Sql.of("mailbox_id is not null"));

    /** Whom an email was for. Where its header is not at hand, a received one was at least for its inbox. */
    static final String ADDRESSEES =
            "case when addressees = '{}' and not outgoing then array[address::text collate \"default\"] else addressees end";

    /** The labels that stand for an email's state, and are not stored. */
    private static final Map<String, String> STATES = new TreeMap<>(
            Map.of("received", "not outgoing", "sent", "outgoing", UNREAD, "not read", "blocked", "blocked"));

    /** An array of an email's labels, with those of its state. */
    static final String ALL_LABELS = STATES.entrySet().stream()
            .map(state -> "case when " + state.getValue() + " then '" + state.getKey() + "' end")
            .collect(Collectors.joining(", ", "array_remove(array[", "], null) || labels"));

    final Sql sql;

    Condition(Sql sql) {
        this.sql = sql;
    }

    public static boolean isStateLabel(String label) {
        return STATES.containsKey(label);
    }

    public static Condition labelled(String label) {
        // The first half lets the partial index serve.
        return new Condition(
                isStateLabel(label)
                        ? Sql.of("(" + STATES.get(label) + ")")
                        : Sql.of("(labels <> '{}' and labels @> array[?::text])", label));
    }

    /** As {@code ThreadFolders} names them. Each part that is not for the inbox lets a partial index serve. */
    public static Condition inFolders(List<String> folders) {
        Sql any = Sql.of("(false");
        for (String folder : folders) {
            switch (folder) {
                case "blocked" -> any.add("or blocked");
                case "inbox" -> any.add("or (not blocked and mailbox.folder_label(labels) is null)");
                default -> any.add("or (labels <> '{}' and not blocked and mailbox.folder_label(labels) = ?)", folder);
            }
        }
        return new Condition(any.add(")"));
    }

    static Condition labelledInAnyCase(String label) {
        return new Condition(
                Sql.of("exists (select from unnest(labels) as label where ?)", CaughtTerms.isLabel(label)));
    }

    public static Condition withoutLabels(List<String> labels) {
        return new Condition(Sql.of("not (" + ALL_LABELS + ") && ?::text[]", Sql.texts(labels)));
    }

    /** Also finds a sender as the APIs write it, with its name in quotes. */
    public static Condition from(String text) {
        String sender = "from_name || ' <' || from_email || '>'";
        int end = text.lastIndexOf("\" <");
        if (!text.startsWith("\"") || end < 1) {
            return contains(sender, text);
        }
        String unquoted = Texts.unquoted(text.substring(0, end + 1)) + text.substring(end + 1);
        return new Condition(Sql.of("(? or ?)", contains(sender, text).sql, contains(sender, unquoted).sql));
    }

    public static Condition to(String text) {
        return contains("array_to_string(" + ADDRESSEES + ", ', ')", text);
    }

    /** Also finds the address that an email came to, which for a blind copy is in no header. */
    public static Condition recipient(String text) {
        String tagged =
                "replace(address collate \"default\", '@', case tag when '' then '@' else '+' || tag || '@' end)";
        return new Condition(
                Sql.of("(? or ? or ?)", contains("address", text).sql, contains(tagged, text).sql, to(text).sql));
    }

    /** It has neither position. */
    public static Condition between(long after, long before) {
        return new Condition(Sql.of("(position > ? and position < ?)", after, before));
    }

    public static Condition smtpUser(String name) {
        return new Condition(Sql.of("smtp_user = ?", name));
    }

    public static Condition subject(String text) {
        return contains("subject", text);
    }

    // Not LIKE, where % and _ in the text would be wildcards. The collation folds all of Unicode in any locale.
    static Condition contains(String expression, String text) {
        return new Condition(
                Sql.of("strpos(lower((" + expression + ") collate pg_c_utf8), lower(? collate pg_c_utf8)) > 0", text));
    }
}
