package io.mailyard.mime.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/**
 * A CSS selector of tags, classes and ids, with descendant and child steps. jsoup's own selectors are not used because
 * their work cannot be bounded, and the sender writes both the rules and the document.
 *
 * @param steps from the element itself outwards
 */
record Selector(List<Step> steps, int specificity) {
    /**
     * @param names such as {@code td}, {@code .wide} and {@code #top}, all of which must match
     * @param direct whether it must match the parent of the step before, and not just an ancestor
     */
    record Step(List<String> names, boolean direct) {}

    static final String ANY = "*";

    private static final int MAX_LENGTH = 256;
    private static final Pattern NAME = Pattern.compile("[.#]?[\\w\\P{ASCII}-]++|\\*");

    // Templates write td[class=wide] for td.wide, to get past an old fault of Yahoo Mail.
    private static final Pattern CLASS_ATTRIBUTE = Pattern.compile("\\[class~?=[\"']?([\\w-]++)[\"']?]");

    /** Empty for a selector that depends on anything else, such as an attribute or the pointer. */
    static Optional<Selector> parse(String text) {
        if (text.length() > MAX_LENGTH || text.isBlank()) {
            return Optional.empty();
        }
        String plain = CLASS_ATTRIBUTE
                .matcher(text.toLowerCase(Locale.ROOT))
                .replaceAll(".$1")
                .replace(":link", "");
        String[] words = plain.replace(">", " > ").strip().split("\\s+", -1);
        List<Step> steps = new ArrayList<>();
        int specificity = 0;
        for (int i = words.length - 1; i >= 0; i--) {
            if (words[i].equals(">")) {
                continue;
            }
            List<String> names = new ArrayList<>();
            Matcher name = NAME.matcher(words[i]);
            for (int at = 0; at < words[i].length(); at = name.end()) {
                if (!name.region(at, words[i].length()).lookingAt()) {
                    return Optional.empty();
                }
                names.add(name.group());
                specificity += weight(name.group());
            }
            if (names.isEmpty()) {
                return Optional.empty();
            }
            steps.add(new Step(names, i + 1 < words.length && words[i + 1].equals(">")));
        }
        return steps.isEmpty() ? Optional.empty() : Optional.of(new Selector(steps, specificity));
    }

    /** A name that every matching element has. */
    String key() {
        List<String> names = steps.get(0).names();
        return names.get(names.size() - 1);
    }

    boolean matches(Element element, WorkLimit budget) {
        Element candidate = element;
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            while (candidate != null && !hasAll(candidate, step.names(), budget)) {
                candidate = i == 0 || step.direct() || budget.isExhausted() ? null : candidate.parent();
            }
            if (candidate == null) {
                return false;
            }
            candidate = candidate.parent();
        }
        return true;
    }

    private static boolean hasAll(Element element, List<String> names, WorkLimit budget) {
        budget.spend(names.size()
                * (1L + element.attributesSize() / 4 + element.attr("class").length() / 16));
        for (String name : names) {
            boolean has =
                    switch (name.charAt(0)) {
                        case '*' -> true;
                        case '.' -> element.hasClass(name.substring(1));
                        case '#' -> element.id().equalsIgnoreCase(name.substring(1));
                        default -> element.nameIs(name);
                    };
            if (!has) {
                return false;
            }
        }
        return true;
    }

    private static int weight(String name) {
        return switch (name.charAt(0)) {
            case '*' -> 0;
            case '#' -> 1 << 16;
            case '.' -> 1 << 8;
            default -> 1;
        };
    }
}
