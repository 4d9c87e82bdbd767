package io.mailyard.mime.encoding;

import java.nio.charset.Charset;
import java.util.BitSet;

/** Tells Central European text from Western, for which the detector has no model. */
final class LatinGuess {
    /** Signs in windows-1252, but letters such as ą, ł, ś, š and ż further east. */
    private static final String SIGNS = "±³¶¹»¼¾¿";

    private static final String LETTERS_ONLY_IN_ISO = "±¶¼";
    private static final String POLISH = "³¿";

    private LatinGuess() {}

    /** One kind of sign inside words proves nothing: old Mac mailers write an apostrophe as ¹. */
    static Charset of(byte[] bytes) {
        BitSet inWords = new BitSet();
        boolean windows = false;
        for (int i = 1; i < bytes.length - 1; i++) {
            int octet = bytes[i] & 0xff;
            windows |= octet >= 0x80 && octet < 0xa0;
            if (octet >= 0xa0 && SIGNS.indexOf(octet) >= 0 && isLetter(bytes[i - 1]) && isLetter(bytes[i + 1])) {
                inWords.set(octet);
            }
        }
        if (inWords.cardinality() < 2) {
            return CharsetLabels.WESTERN;
        }
        // The byte of ¹ is Polish ą in windows-1250, and Czech š in ISO-8859-2.
        boolean iso = LETTERS_ONLY_IN_ISO.chars().anyMatch(inWords::get)
                || POLISH.chars().noneMatch(inWords::get);
        return Charset.forName(iso && !windows ? "ISO-8859-2" : "windows-1250");
    }

    private static boolean isLetter(byte octet) {
        return Character.isLetter(octet & 0xff);
    }
}
