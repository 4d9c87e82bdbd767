package io.mailyard.mailbox.store;

import io.mailyard.mime.search.SearchedText;
import io.mailyard.model.Texts;
import io.mailyard.proto.mail.EmailContent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Spells emails and queries in PostgreSQL's {@code tsvector} and {@code tsquery}. No word needs escaping. */
public final class TextSearch {

    private static final int SEARCHABLE_CHARS = 50_000;
    private static final int MAX_POSITION = 16_383;
    /** A tsvector holds 1 MiB, and a char takes up to three bytes. */
    private static final int MAX_VECTOR_CHARS = 300_000;

    private static final int CHARS_BESIDE_A_WORD = 5;

    /** A label names the owner, as a word that no text yields. So the index leaves out other accounts' matches early. */
    private static final String LABEL_MARK = "@";

    private static final int SHORTEST_PREFIX = 3;

    /** The words of file names stand a second time behind this mark, since a tsvector has only four weights. */
    private static final String FILE_MARK = "/";

    private static final int SEARCHABLE_LIST_CHARS = 5_000;

    /** The fields of an email that search covers. */
    record Fields(String sender, String subject, String recipients, String fileNames, String text) {
        static final Fields NONE = new Fields("", "", "", "", "");

        static Fields of(String sender, String subject, EmailContent content) {
            return new Fields(
                    sender,
                    subject,
                    listed(Stream.concat(content.getToList().stream(), content.getCcList().stream())
                            .map(one -> one.getName() + " " + one.getEmail())),
                    listed(content.getAttachmentsList().stream().map(io.mailyard.proto.mail.Attachment::getFilename)),
                    searchable(content));
        }

        private static String listed(Stream<String> names) {
            return Texts.start(names.collect(Collectors.joining(" ")), SEARCHABLE_LIST_CHARS);
        }
    }

    private record Field(String mark, String weight, String text) {}

    private TextSearch() {}

    /** As much of the text as search covers, which even abridged content keeps. */
    public static String searchable(EmailContent content) {
        if (content.getAbridged()) {
            return content.getTextStart();
        }
        String text = Texts.start(content.getTextBody(), SEARCHABLE_CHARS);
        return text.length() == SEARCHABLE_CHARS
                ? text
                : Texts.start(SearchedText.of(text, content.getHtmlBody()), SEARCHABLE_CHARS);
    }

    /**
     * The weights A, B and C mark the words of the sender, the subject and the recipients. Each word stands once, with all its positions, and
     * the words are in order: PostgreSQL would otherwise spend most of its time for an email on sorting them.
     */
    static String vector(String label, Fields email) {
        Map<String, StringBuilder> positions = new HashMap<>();
        int position = 0;
        int chars = 0;
        for (Field field : List.of(
                new Field("", "A", email.sender()),
                new Field("", "B", email.subject()),
                new Field("", "C", email.recipients()),
                new Field("", "", email.fileNames()),
                new Field(FILE_MARK, "", email.fileNames()),
                new Field("", "", email.text()))) {
            for (String word : Words.of(field.text())) {
                if (++position > MAX_POSITION || chars >= MAX_VECTOR_CHARS) {
                    break;
                }
                StringBuilder ofWord = positions.computeIfAbsent(
                        field.mark().isEmpty() ? word : field.mark() + word, first -> new StringBuilder());
                chars += ofWord.isEmpty() ? word.length() + CHARS_BESIDE_A_WORD : 0;
                ofWord.append(ofWord.isEmpty() ? ':' : ',').append(position).append(field.weight());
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

    /** Every group must match, and in each one term. What has no space, such as an address, is a phrase of its words. */
    static String query(List<List<SearchTerm>> groups) {
        return groups.stream()
                .map(group -> group.stream().map(TextSearch::phrase).collect(Collectors.joining(" | ", "(", ")")))
                .collect(Collectors.joining(" & "));
    }

    /** The query, among the vectors that have this label. */
    static String labelled(String label, String query) {
        return "'" + LABEL_MARK + label + "' & " + query;
    }

    private static String phrase(SearchTerm term) {
        List<String> words = term.words();
        String last = words.get(words.size() - 1);
        boolean open = !term.quoted() && !term.negated();
        boolean prefix = Words.isUnspaced(last.codePointAt(0)) || (open && last.length() >= SHORTEST_PREFIX);
        String mark = term.field().equals("filename") ? FILE_MARK : "";
        String weight = Map.of("from", "A", "subject", "B", "to", "C").getOrDefault(term.field(), "");
        return words.stream()
                .map(word -> "'" + mark + word + "':" + weight)
                .collect(Collectors.joining(" <-> ", term.negated() ? "!(" : "(", prefix ? "*)" : ")"));
    }
}
