package io.mailyard.mailbox.caught;

import io.mailyard.mailbox.content.Labels;
import io.mailyard.mailbox.store.Condition;
import io.mailyard.model.Texts;
import io.mailyard.proto.mail.WrittenAddress;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The labels of caught mail. Their case does not matter, and they hold only letters, digits, spaces and {@code - _ . @}. */
final class CaughtLabels {
    private static final int LONGEST = 100;

    private CaughtLabels() {}

    /** Each once, with a space for what it cannot hold. One that the spellings have, in another case, is spelt as there. */
    static List<String> of(List<String> typed, Collection<String> spellings) {
        Map<String, String> known = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        spellings.forEach(label -> known.put(label, label));
        return typed.stream()
                .map(CaughtLabels::cleaned)
                .filter(label -> !label.isEmpty())
                .map(label -> known.computeIfAbsent(label, first -> first))
                .distinct()
                .toList();
    }

    /** Those of the X-Tags header, and each {@code +part} of these addresses, as far as an email has room for them. */
    static List<String> onArrival(String header, Stream<WrittenAddress> addresses) {
        Stream<String> plusParts = addresses
                .map(written -> written.getAddress().replaceFirst("@[^@]*$", ""))
                .flatMap(localPart -> Arrays.stream(localPart.split("\\+", -1)).skip(1));
        return of(Stream.concat(Arrays.stream(header.split(",", -1)), plusParts).toList(), List.of()).stream()
                .limit(Labels.MOST)
                .toList();
    }

    static String cleaned(String typed) {
        String label = Texts.start(
                        typed.replaceAll("[^\\p{L}\\p{M}\\p{N}_.@-]+", " ").strip(), LONGEST)
                .strip();
        // Such as "sent", which /v1 keeps for an email's state.
        return Condition.isStateLabel(label) ? Character.toUpperCase(label.charAt(0)) + label.substring(1) : label;
    }
}
