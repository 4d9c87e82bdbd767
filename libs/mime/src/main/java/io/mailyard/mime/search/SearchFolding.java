package io.mailyard.mime.search;

import java.text.Normalizer;
import java.util.Locale;

/** One spelling for all that a search takes for the same. The result is a storage format. */
public final class SearchFolding {
    /** Unicode does not decompose these: letters with a stroke, and those that Arabic, Persian and Urdu keyboards spell apart. */
    private static final String VARIANTS = "łøđðħŧكيىېےةہھە";

    private static final String PLAIN = "loddhtکییییهههه";

    private SearchFolding() {}

    /** In lower case, without accents, and with ASCII digits. */
    public static String fold(String text) {
        String upper = Normalizer.normalize(text, Normalizer.Form.NFKD).toUpperCase(Locale.ROOT);
        StringBuilder folded = new StringBuilder(upper.length());
        for (int at = 0; at < upper.length(); ) {
            int c = upper.codePointAt(at);
            at += Character.charCount(c);
            if (c < 0x80) {
                folded.append((char) (c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c));
            } else if (!isIgnored(c)) {
                append(Character.toLowerCase(c), folded);
            }
        }
        return folded.toString();
    }

    private static void append(int c, StringBuilder folded) {
        int variant = VARIANTS.indexOf(c);
        switch (c) {
            case 'œ' -> folded.append("oe");
            case 'æ' -> folded.append("ae");
            case 'ß' -> folded.append("ss");
            case 'þ' -> folded.append("th");
            default ->
                folded.appendCodePoint(
                        variant >= 0 ? PLAIN.charAt(variant) : Character.isDigit(c) ? '0' + Character.digit(c, 10) : c);
        }
    }

    // Accents, Arabic and Hebrew vowel signs, kana voicing marks, the Arabic stroke that stretches a word, and what is
    // invisible.
    private static boolean isIgnored(int c) {
        int type = Character.getType(c);
        return type == Character.FORMAT
                || c == 'ـ'
                || (type == Character.NON_SPACING_MARK && (c < 0x900 || c > 0x3000));
    }
}
