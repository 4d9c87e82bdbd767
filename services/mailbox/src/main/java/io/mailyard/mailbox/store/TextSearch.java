package io.mailyard.mailbox.store;

import io.mailyard.model.Texts;
import io.mailyard.proto.mail.EmailContent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Spells emails and queries in PostgreSQL's {@code tsvector} and {@code tsquery}. No word needs escaping. */
public final class TextSearch {
    public static final int MAX_QUERY_WORDS = 64;

    private static final int SEARCHABLE_CHARS = 50_000;
    private static final int MAX_POSITION = 16_383;
    /** A tsvector holds 1 MiB, and a char takes up to three bytes. */
    private static final int MAX_VECTOR_CHARS = 300_000;

    private static final int CHARS_BESIDE_A_WORD = 5;

    /** A label names the owner, as a word that no text yields. So the index leaves out other accounts' matches early. */
    private static final String LABEL_MARK = "@";

    private static final int SHORTEST_PREFIX = 3;

    // Phones and word processors type curly quotes.
    private static final Pattern TERM = Pattern.compile(
            "(?iU)(?<not>-)?(?:(?<field>from|subject):\\s*)?(?:[\"“„«](?<phrase>[^\"“”»]*)[\"“”»]?|(?<word>\\S+))");

    private TextSearch() {}

    /** As much of the text as search covers, which even abridged content keeps. */
    public static String searchable(EmailContent content) {
        return content.getAbridged() ? content.getTextStart() : Texts.start(content.getTextBody(), SEARCHABLE_CHARS);
    }

    /**
     * The weights A and B mark the sender's and the subject's words. Each word stands once, with all its positions, and
     * the words are in order: PostgreSQL would otherwise spend most of its time for an email on sorting them.
     */
    static String vector(String label, String sender, String subject, String text) {
        Map<String, StringBuilder> positions = new HashMap<>();
        int position = 0;
        int chars = 0;
        for (Map.Entry<String, String> field :
                List.of(Map.entry("A", sender), Map.entry("B", subject), Map.entry("", text))) {
            for (String word : Words.of(field.getValue())) {
                if (++position > MAX_POSITION || chars >= MAX_VECTOR_CHARS) {
                    break;
                }
                StringBuilder ofWord = positions.computeIfAbsent(word, first -> new StringBuilder());
                chars += ofWord.isEmpty() ? word.length() + CHARS_BESIDE_A_WORD : 0;
                ofWord.append(ofWord.isEmpty() ? ':' : ',').append(position).append(field.getKey());
            }
            // A gap, so that no phrase runs from one field into the next.
            position++;
        }
        positions.put(LABEL_MARK + label, new StringBuilder());
        StringBuilder vector = new StringBuilder(chars + 4 * position);
        positions.keySet().stream()
                .sorted()
                .forEachOrdered(
                        word -> vector.append(word).append(positions.get(word)).append(' '));
        return vector.toString();
    }

    /** Every term must match. What has no space, such as an address, is a phrase of its words. */
    static Optional<String> query(String typed) {
        StringBuilder query = new StringBuilder();
        boolean alternative = false;
        int words = 0;
        for (Matcher term = TERM.matcher(typed); term.find(); ) {
            boolean quoted = term.group("phrase") != null;
            boolean without = term.group("not") != null;
            List<String> phrase = Words.of(term.group(quoted ? "phrase" : "word"));
            if (words > 0 && List.of("OR", "AND").contains(term.group())) {
                alternative = term.group().equals("OR");
            } else if (!phrase.isEmpty()) {
                query.append(alternative ? " | " : words == 0 ? "(" : ") & (")
                        .append(without ? "!" : "")
                        .append(phrase(phrase, !quoted && !without, weightOf(term.group("field"))));
                alternative = false;
                words += phrase.size();
            }
        }
        return words == 0 || words > MAX_QUERY_WORDS ? Optional.empty() : Optional.of(query + ")");
    }

    /** The query, among the vectors that have this label. */
    static String labelled(String label, String query) {
        return "'" + LABEL_MARK + label + "' & " + query;
    }

    private static String weightOf(@Nullable String field) {
        return field == null ? "" : field.equalsIgnoreCase("from") ? "A" : "B";
    }

    private static String phrase(List<String> words, boolean open, String weight) {
        String last = words.get(words.size() - 1);
        boolean prefix = Words.isUnspaced(last.codePointAt(0)) || (open && last.length() >= SHORTEST_PREFIX);
        return words.stream()
                .map(word -> "'" + word + "':" + weight)
                .collect(Collectors.joining(" <-> ", "(", prefix ? "*)" : ")"));
    }
}
