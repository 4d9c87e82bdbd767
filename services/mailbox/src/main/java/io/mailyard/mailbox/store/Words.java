package io.mailyard.mailbox.store;

import io.mailyard.mime.search.SearchFolding;
import java.lang.Character.UnicodeScript;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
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

    /**
     * Only letters, digits and marks, in one case. In a script without spaces a word is a character with the next, since
     * PostgreSQL keeps too few positions of one word to find a common character in a phrase.
     */
    static List<String> of(String text) {
        int[] letters = SearchFolding.fold(text).codePoints().toArray();
        List<String> words = new ArrayList<>();
        for (int start = 0, end = 1; start < letters.length; start = end++) {
            if (isUnspaced(letters[start])) {
                words.add(new String(letters, start, end < letters.length && isUnspaced(letters[end]) ? 2 : 1));
            } else if (isPartOfWord(letters[start])) {
                while (end < letters.length && isPartOfWord(letters[end]) && !isUnspaced(letters[end])) {
                    end++;
                }
                words.add(new String(letters, start, Math.min(end - start, MAX_LENGTH)));
            }
        }
        return words;
    }

    static boolean isUnspaced(int c) {
        return c > 0xDFF && isPartOfWord(c) && (c == 'ー' || UNSPACED.contains(UnicodeScript.of(c)));
    }

    private static boolean isPartOfWord(int c) {
        if (c < 0x80) {
            return Character.isLetterOrDigit(c);
        }
        int type = Character.getType(c);
        return Character.isLetterOrDigit(c)
                || type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK;
    }
}
