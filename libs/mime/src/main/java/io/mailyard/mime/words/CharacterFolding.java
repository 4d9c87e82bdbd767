package io.mailyard.mime.words;

/** One spelling for characters that have several. Tables, since every character of every mail comes through here. */
public final class CharacterFolding {
    public static final char IGNORED = 0;

    private static final char[] PLAIN = new char[Character.MAX_VALUE + 1];
    private static final char[] FOLDED = new char[PLAIN.length];
    private static final boolean[] IN_WORD = new boolean[PLAIN.length];

    static {
        for (int c = 0; c < PLAIN.length; c++) {
            // Han, Hangul and the private characters are most of the table, and none has another form.
            if ((c >= 0x4e00 && c <= 0x9fff) || (c >= 0xac00 && c <= 0xf8ff)) {
                PLAIN[c] = (char) c;
                FOLDED[c] = (char) c;
                continue;
            }
            PLAIN[c] = plainFormOf((char) c);
            FOLDED[c] = foldedFormOf(PLAIN[c]);
            int type = Character.getType(PLAIN[c]);
            boolean mark = type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
            IN_WORD[c] = (mark || Character.isLetterOrDigit(PLAIN[c])) && !runsOn(PLAIN[c]);
        }
    }

    private CharacterFolding() {}

    /** ASCII for the digits of any script and for full-width forms. Case is kept. */
    public static char plain(char c) {
        return PLAIN[c];
    }

    /** The plain form of each character, on one line. */
    public static String plain(String text) {
        StringBuilder plain = new StringBuilder(text.length());
        for (int at = 0; at < text.length(); at++) {
            char c = plain(text.charAt(at));
            if (c != IGNORED) {
                plain.append(c == '\n' ? ' ' : c);
            }
        }
        return plain.toString();
    }

    public static char folded(char c) {
        return FOLDED[c];
    }

    /** Whether this is part of a word in a script that sets its words apart. */
    public static boolean inWord(char c) {
        return IN_WORD[c];
    }

    public static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    /** Thai, Lao, Tibetan, Burmese, Khmer, Chinese, Japanese and Korean put a number right against a word. */
    private static boolean runsOn(char c) {
        return c >= 0x2e80 || (c >= 0x0e00 && c <= 0x109f) || (c >= 0x1780 && c <= 0x17ff);
    }

    /** Persian and Urdu are often typed with the Arabic forms of two letters, and Romanian with cedillas. */
    private static char foldedFormOf(char plain) {
        char lower = Character.toLowerCase(plain);
        return switch (lower) {
            case 'ک' -> 'ك';
            case 'ی' -> 'ي';
            case 'ș' -> 'ş';
            case 'ț' -> 'ţ';
            case 'ς' -> 'σ';
            default -> lower;
        };
    }

    private static char plainFormOf(char c) {
        if (Character.isDigit(c)) {
            return Character.forDigit(Character.digit(c, 10), 10);
        }
        // A full-width comma never joins the parts of a number.
        if (c >= '！' && c <= '～' && c != '，') {
            return (char) (c - '！' + '!');
        }
        boolean arabicVowel = c >= 0x064b && c <= 0x0652;
        if (c == '\r' || arabicVowel || Character.getType(c) == Character.FORMAT) {
            return IGNORED;
        }
        return switch (c) {
            case '\n' -> c;
            case '‐', '‑', '‒', '–', '−' -> '-';
            case '’', '‘', 'ʻ', 'ʼ' -> '\'';
            case '፦', '៖' -> ':';
            case 'أ', 'إ', 'آ' -> 'ا';
            case 'ё' -> 'е';
            default -> Character.isWhitespace(c) || Character.isSpaceChar(c) ? ' ' : c;
        };
    }
}
