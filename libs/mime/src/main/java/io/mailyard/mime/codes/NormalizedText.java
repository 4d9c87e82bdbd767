package io.mailyard.mime.codes;

import io.mailyard.mime.words.CharacterFolding;
import java.util.Arrays;

/** A text in plain characters and single spaces, with its URLs taken out and its wrapped lines joined. */
final class NormalizedText {
    private static final int SHORTEST_WRAPPED_LINE = 50;
    /** The look along a line is bounded, so that a text of one long line costs no more than any other. */
    private static final int LONGEST_SENTENCE = 160;

    private final char[] chars;
    private final String text;

    private NormalizedText(char[] chars) {
        this.chars = chars;
        this.text = new String(chars);
    }

    static NormalizedText of(String raw) {
        char[] text = raw.toCharArray();
        int length = 0;
        int lineStart = 0;
        int at = 0;
        // In place, since the text only shrinks.
        while (at < text.length) {
            char c = CharacterFolding.plain(text[at++]);
            char last = length == 0 ? '\n' : text[length - 1];
            if (c == ':' && raw.startsWith("//", at)) {
                length = schemeStart(text, length);
                at = urlEnd(raw, at);
            } else if (c == '\n') {
                length -= last == ' ' ? 1 : 0;
                boolean wrapped = length - lineStart >= SHORTEST_WRAPPED_LINE
                        && at < text.length
                        && Character.isLowerCase(text[at]);
                if (last != '\n') {
                    text[length++] = wrapped ? ' ' : '\n';
                }
                lineStart = length;
            } else if (c != CharacterFolding.IGNORED
                    && !(c == ' ' && last == ' ')
                    && !(last == '\n' && (c == ' ' || c == '>'))) {
                text[length++] = c;
            }
        }
        return new NormalizedText(Arrays.copyOf(text, length));
    }

    String text() {
        return text;
    }

    /** Beyond either end there are line breaks. */
    char at(int index) {
        return index >= 0 && index < chars.length ? chars[index] : '\n';
    }

    /** Whether a stretch has no letter or digit, and so parts nothing. */
    boolean isBlank(int from, int to) {
        for (int at = from; at < to; at++) {
            if (Character.isLetterOrDigit(text.charAt(at)) || at - from > LONGEST_SENTENCE) {
                return false;
            }
        }
        return true;
    }

    boolean has(char wanted, int from, int to) {
        for (int at = from; at < to; at++) {
            if (text.charAt(at) == wanted) {
                return true;
            }
        }
        return false;
    }

    boolean isOneSentence(int from, int to) {
        for (int at = from; at < to; at++) {
            char c = text.charAt(at);
            boolean fullStop = c == '.'
                    && at(at + 1) == ' '
                    && Character.isLetter(at(at + 2))
                    && !Character.isLowerCase(at(at + 2));
            if (fullStop || "\n!?。।؟۔։።။".indexOf(c) >= 0 || at - from > LONGEST_SENTENCE) {
                return false;
            }
        }
        return true;
    }

    /** Where the sentence that holds a place begins. */
    int sentenceStart(int index) {
        int at = index;
        while (at > 0 && index - at < LONGEST_SENTENCE && isOneSentence(at - 1, at)) {
            at--;
        }
        return at;
    }

    int sentenceEnd(int index) {
        int at = index;
        while (at < text.length() && at - index < LONGEST_SENTENCE && isOneSentence(at, at + 1)) {
            at++;
        }
        return at;
    }

    /** Where the spaces, quotes and other ornaments before a place begin. */
    int ornamentsBefore(int index) {
        int at = index;
        while (at > 0 && isOrnament(at(at - 1))) {
            at--;
        }
        return at;
    }

    boolean startsLine(int index) {
        return at(ornamentsBefore(index) - 1) == '\n';
    }

    boolean endsLine(int index) {
        int at = index;
        while (isOrnament(at(at))) {
            at++;
        }
        return at(at) == '\n';
    }

    private static boolean isOrnament(char c) {
        return c != '\n' && c != ':' && !Character.isLetterOrDigit(c) && !CharacterFolding.inWord(c);
    }

    private static int schemeStart(char[] text, int end) {
        int start = end;
        while (start > 0 && text[start - 1] < 0x80 && Character.isLetter(text[start - 1])) {
            start--;
        }
        return start;
    }

    private static int urlEnd(String raw, int from) {
        int at = from;
        while (at < raw.length() && raw.charAt(at) > ' ' && raw.charAt(at) < 0x7f) {
            at++;
        }
        return at;
    }
}
