package io.mailyard.mailbox.search;

import io.mailyard.mailbox.access.Owner;
import io.mailyard.platform.Ids;
import io.mailyard.platform.Refusal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Spells emails and queries in PostgreSQL's {@code tsvector} and {@code tsquery}. No word needs escaping. */
final class TextSearch {
    private static final int MAX_POSITION = 16_383;
    private static final int MAX_QUERY_WORDS = 64;
    private static final int SHORTEST_PREFIX = 3;

    // Phones and word processors type curly quotes.
    private static final Pattern TERM = Pattern.compile("(?U)(-?)(?:[\"“„«]([^\"“”»]*)[\"“”»]?|(\\S+))");

    private TextSearch() {}

    static String vector(Owner owner, List<String> fields) {
        StringBuilder vector = new StringBuilder(label(owner));
        int position = 0;
        for (String field : fields) {
            for (String word : Words.of(field)) {
                vector.append(" '").append(word).append("':").append(Math.min(++position, MAX_POSITION));
            }
            // A gap, so that no phrase runs from one field into the next.
            position++;
        }
        return vector.toString();
    }

    /** Every term must match. What has no space, such as an address, is a phrase of its words. */
    static String query(Owner owner, String typed) {
        StringBuilder query = new StringBuilder(label(owner));
        boolean alternative = false;
        int words = 0;
        for (Matcher term = TERM.matcher(typed); term.find(); ) {
            boolean quoted = term.group(2) != null;
            List<String> phrase = Words.of(term.group(quoted ? 2 : 3));
            if (words > 0 && term.group().equals("OR")) {
                alternative = true;
            } else if (!phrase.isEmpty()) {
                query.append(alternative ? " | " : words == 0 ? " & (" : ") & (")
                        .append(term.group(1).isEmpty() ? phrase(phrase, !quoted) : "!" + phrase(phrase, false));
                alternative = false;
                words += phrase.size();
            }
        }
        if (words == 0 || words > MAX_QUERY_WORDS) {
            throw Refusal.invalid("A search needs 1 to " + MAX_QUERY_WORDS + " words or numbers.");
        }
        return query + ")";
    }

    private static String phrase(List<String> words, boolean open) {
        boolean prefix = open && words.get(words.size() - 1).length() >= SHORTEST_PREFIX;
        return "('" + String.join("' <-> '", words) + (prefix ? "':*)" : "')");
    }

    // The owner as a word that no text yields, so that the index leaves out other accounts' matches early.
    private static String label(Owner owner) {
        return "'@" + Ids.orEmpty(owner.accountId()) + "'";
    }
}
