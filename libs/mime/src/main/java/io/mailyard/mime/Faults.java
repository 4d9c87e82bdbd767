package io.mailyard.mime;

import java.util.LinkedHashSet;
import java.util.Set;

/** What could not be read of one mail, each kind said once. */
final class Faults {
    private final Set<String> sentences = new LinkedHashSet<>();

    void add(String sentence) {
        sentences.add(sentence);
    }

    String describe() {
        return String.join(" ", sentences);
    }
}
