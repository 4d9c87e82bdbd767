package io.mailyard.mailbox.label;

import io.mailyard.database.Sql;
import io.mailyard.platform.Inputs;
import io.mailyard.platform.Refusal;
import io.mailyard.proto.mailbox.LabelChange;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rules for labels. A few names stand for an email's state: they can be filtered by, but not stored. */
public final class Labels {
    public static final String UNREAD = "unread";

    /** Each with its condition on {@code mailbox.emails}. */
    private static final Map<String, String> STATES = new TreeMap<>(
            Map.of("received", "not outgoing", "sent", "outgoing", UNREAD, "not read", "blocked", "blocked"));

    /** An SQL array of an email's labels, with those of its state. */
    public static final String WITH_STATES = STATES.entrySet().stream()
            .map(state -> "case when " + state.getValue() + " then '" + state.getKey() + "' end")
            .collect(Collectors.joining(", ", "array_remove(array[", "], null) || labels"));

    static final int MOST = 100;

    private Labels() {}

    /** As they are stored: each once, in the order given. */
    public static List<String> of(List<String> typed) {
        List<String> labels = names(typed);
        for (String label : labels) {
            if (STATES.containsKey(label)) {
                throw Refusal.invalid(
                        "The label " + label + " follows from an email's state, and cannot be set or removed here.");
            }
        }
        if (labels.size() > MOST) {
            throw tooMany();
        }
        return labels;
    }

    public static List<String> changed(List<String> labels, LabelChange change) {
        List<String> removed = of(change.getRemoveList());
        return of(Stream.concat(labels.stream(), of(change.getAddList()).stream())
                .filter(label -> !removed.contains(label))
                .toList());
    }

    /** A condition on {@code mailbox.emails}. */
    public static Sql carried(String typed) {
        String label = name(typed);
        // The first half lets the partial index serve.
        return STATES.containsKey(label)
                ? Sql.of("(" + STATES.get(label) + ")")
                : Sql.of("(labels <> '{}' and labels @> array[?::text])", label);
    }

    public static List<String> names(List<String> typed) {
        return typed.stream().map(Labels::name).distinct().toList();
    }

    static Refusal tooMany() {
        return Refusal.invalid("An email or a draft can have " + MOST + " labels.");
    }

    private static String name(String typed) {
        String label = Inputs.label("A label", typed);
        if (label.isEmpty()) {
            throw Refusal.invalid("A label cannot be blank.");
        }
        return label;
    }
}
