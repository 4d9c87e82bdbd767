package io.mailyard.mailbox.content;

import io.mailyard.mailbox.store.Condition;
import io.mailyard.model.Inputs;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mailbox.LabelChange;
import java.util.List;
import java.util.stream.Stream;

/** The rules for labels. A few names stand for an email's state: they can be filtered by, but not stored. */
public final class Labels {

    public static final int MOST = 100;

    private Labels() {}

    /** As they are stored: each once, in the order given. */
    public static List<String> of(List<String> typed) {
        List<String> labels = names(typed);
        for (String label : labels) {
            if (Condition.isStateLabel(label)) {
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

    public static List<String> names(List<String> typed) {
        return typed.stream().map(Labels::name).distinct().toList();
    }

    public static Refusal tooMany() {
        return Refusal.invalid("An email or a draft can have " + MOST + " labels.");
    }

    public static String name(String typed) {
        String label = Inputs.label("A label", typed);
        if (label.isEmpty()) {
            throw Refusal.invalid("A label cannot be blank.");
        }
        return label;
    }
}
