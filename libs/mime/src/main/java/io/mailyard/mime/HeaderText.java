package io.mailyard.mime;

import io.mailyard.mime.encoding.Charsets;
import io.mailyard.mime.encoding.EncodedWords;

/** Header values as text on one line. */
public final class HeaderText {
    private HeaderText() {}

    /** Raw 8-bit values are read as UTF-8 (RFC 6532) where they can be, else in the given charset of the body. */
    public static String decode(String octets, String bodyCharset) {
        return oneLine(EncodedWords.decode(Charsets.decode(octets, bodyCharset)));
    }

    /** An encoded word can hold a line break, which must not reach a log or a header that is written later. */
    static String oneLine(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            if (Character.isISOControl(chars[i]) || chars[i] == '\u2028' || chars[i] == '\u2029') {
                chars[i] = ' ';
            }
        }
        return new String(chars).strip();
    }
}
