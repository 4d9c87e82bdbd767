package io.mailyard.mailbox.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One term of a search, as a person types it.
 *
 * @param field what stands before the colon, in lower case; "" for a bare word or phrase
 */
record SearchTerm(boolean negated, String field, String value, boolean quoted) {
    // Phones and word processors type curly quotes.
    private static final Pattern TERM = Pattern.compile("(?iU)(?<not>-)?"
            + // In "your code is: 4821" and "sign in: Acme" the space shows that no filter is meant.
            "(?:(?<field>from|subject|(?:to|cc|bcc|filename|label|in|is|has|after|before)(?=:\\S)):\\s*)?"
            + "(?:[\"“„«](?<phrase>[^\"“”»]*)[\"“”»]?|(?<word>\\S+))");

    /** Every group must match, and in a group any one term: OR binds its neighbours. */
    static List<List<SearchTerm>> groupsIn(String typed) {
        List<List<SearchTerm>> groups = new ArrayList<>();
        boolean alternative = false;
        for (Matcher found = TERM.matcher(typed); found.find(); ) {
            boolean quoted = found.group("phrase") != null;
            String field = Objects.toString(found.group("field"), "").toLowerCase(Locale.ROOT);
            SearchTerm term =
                    new SearchTerm(found.group("not") != null, field, found.group(quoted ? "phrase" : "word"), quoted);
            if (!groups.isEmpty() && List.of("OR", "AND").contains(found.group())) {
                alternative = found.group().equals("OR");
            } else if (!term.isOfWords() || !term.words().isEmpty()) {
                if (!alternative) {
                    groups.add(new ArrayList<>());
                }
                groups.get(groups.size() - 1).add(term);
                alternative = false;
            }
        }
        return groups;
    }

    /** Whether the index of words alone decides it. */
    boolean isOfWords() {
        return List.of("", "from", "subject", "filename").contains(field);
    }

    boolean isOfRecipients() {
        return List.of("to", "cc", "bcc").contains(field);
    }

    List<String> words() {
        return Words.of(value);
    }
}
