package io.mailyard.mime.words;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the terms of vocabulary.txt in a text of any language, in time proportional to the text. */
public final class Vocabulary {
    /** Shorter words turn into words of other languages when they lose their accents. */
    private static final int SHORTEST_UNACCENTED = 5;

    private static final int SHORTEST_FIRST_PART = 3;
    /** Arabic, Hebrew and Amharic write "the", "and" and "to" as the first letters of the next word. */
    private static final String PROCLITICS = "الوبفהובלשמכየለበከ";

    private static final int MOST_PROCLITICS = 3;
    private static final Pattern ACCENTS = Pattern.compile("[\\u0300-\\u036f]");

    private static final Vocabulary ALL = new Vocabulary();

    private final TermTrie words = new TermTrie();
    /** The terms that may also end a compound. */
    private final TermTrie lastParts = new TermTrie();

    private Vocabulary() {
        for (String line : DataFile.lines(Vocabulary.class, "vocabulary.txt")) {
            if (line.startsWith("[")) {
                continue;
            }
            int colon = line.indexOf(':');
            Set<Role> roles = EnumSet.noneOf(Role.class);
            for (String name : line.substring(0, colon).split(" ", -1)) {
                roles.add(Role.valueOf(name.toUpperCase(Locale.ROOT)));
            }
            for (String entry : line.substring(colon + 1).split(",", -1)) {
                add(entry.strip(), roles);
            }
        }
    }

    /** The longest term at each place, none overlapping. A compound may give two. */
    public static List<Term> termsIn(String text) {
        return ALL.find(text.toCharArray());
    }

    // An array, since String.charAt costs several times as much until it is fully compiled.
    private List<Term> find(char[] text) {
        List<Term> terms = new ArrayList<>();
        int at = 0;
        while (at < text.length) {
            Term first = firstPart(text, at);
            int known = first == null ? at + 1 : first.end();
            int end = known;
            Term last = null;
            for (; TermTrie.isWithinWord(text, end); end++) {
                if (last == null && end - at >= SHORTEST_FIRST_PART) {
                    last = lastParts.longestAt(text, end);
                }
            }
            if (first != null) {
                terms.add(new Term(at, last == null ? end : last.start(), first.roles()));
            }
            if (last != null) {
                terms.add(new Term(last.start(), end, last.roles()));
            }
            at = end;
        }
        return terms;
    }

    private @Nullable Term firstPart(char[] text, int start) {
        Term term = words.longestAt(text, start);
        for (int at = start;
                term == null && at - start < MOST_PROCLITICS && at + 1 < text.length && isProclitic(text[at]);
                at++) {
            term = words.longestAt(text, at + 1);
        }
        return term;
    }

    private static boolean isProclitic(char c) {
        return c >= 0x80 && PROCLITICS.indexOf(CharacterFolding.plain(c)) >= 0;
    }

    private void add(String entry, Set<Role> roles) {
        String term = entry.replace("*", "");
        for (String spelling : term.length() < SHORTEST_UNACCENTED ? List.of(term) : List.of(term, unaccented(term))) {
            words.add(spelling, entry.endsWith("*"), roles);
            if (entry.startsWith("*")) {
                lastParts.add(spelling, entry.endsWith("*"), roles);
            }
        }
    }

    private static String unaccented(String term) {
        String bare =
                ACCENTS.matcher(Normalizer.normalize(term, Normalizer.Form.NFD)).replaceAll("");
        return Normalizer.normalize(bare, Normalizer.Form.NFC);
    }
}
