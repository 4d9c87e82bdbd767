package io.mailyard.mailbox.search;

import java.lang.Character.UnicodeScript;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Splits text into what search compares. PostgreSQL's own parser would keep an address or a Chinese sentence as one
 * word, and folds case by the server's locale. The result is a storage format.
 */
final class Words {
    private static final int MAX_LENGTH = 64;

    private static final Set<UnicodeScript> UNSPACED = EnumSet.of(
            UnicodeScript.HAN,
            UnicodeScript.HIRAGANA,
            UnicodeScript.KATAKANA,
            UnicodeScript.THAI,
            UnicodeScript.LAO,
            UnicodeScript.KHMER,
            UnicodeScript.MYANMAR);

    private Words() {}

    /** Only letters, digits and marks, in one case. In a script without spaces, each character is a word. */
    static List<String> of(String text) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        String folded = Normalizer.normalize(text, Normalizer.Form.NFKD).toUpperCase(Locale.ROOT);
        folded.codePoints().filter(c -> !isIgnored(c)).forEach(c -> {
            boolean alone = c > 0xDFF && UNSPACED.contains(UnicodeScript.of(c));
            if (alone || !isPartOfWord(c)) {
                end(word, words);
            }
            if (isPartOfWord(c) && word.length() < MAX_LENGTH) {
                word.appendCodePoint(Character.toLowerCase(c));
            }
            if (alone) {
                end(word, words);
            }
        });
        end(word, words);
        return words;
    }

    // Accents, Arabic and Hebrew vowel signs, kana voicing marks, and what is invisible, such as a soft hyphen.
    private static boolean isIgnored(int c) {
        int type = Character.getType(c);
        return type == Character.FORMAT || (type == Character.NON_SPACING_MARK && (c < 0x900 || c > 0x3000));
    }

    private static boolean isPartOfWord(int c) {
        int type = Character.getType(c);
        return Character.isLetterOrDigit(c)
                || type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK;
    }

    private static void end(StringBuilder word, List<String> words) {
        if (!word.isEmpty()) {
            words.add(word.toString());
            word.setLength(0);
        }
    }
}
