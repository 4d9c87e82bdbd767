package io.mailyard.mime.encoding;

/**
 * What the bytes outside ASCII say about a text's charset.
 *
 * @param high bytes with the top bit set
 * @param inRuns those of them that stand third or later in a row
 * @param utf8Characters multi-byte sequences shaped like UTF-8
 * @param utf8Errors high bytes outside such sequences
 * @param shiftsToJis whether the text holds the escape of ISO-2022-JP
 */
record ByteProfile(int high, int inRuns, int utf8Characters, int utf8Errors, boolean shiftsToJis, boolean hasNul) {
    static ByteProfile of(byte[] bytes) {
        int high = 0;
        int inRuns = 0;
        int run = 0;
        int characters = 0;
        int errors = 0;
        int sequenceEnd = 0;
        boolean jis = false;
        boolean nul = false;
        for (int i = 0; i < bytes.length; i++) {
            if (bytes[i] >= 0) {
                run = 0;
                nul |= bytes[i] == 0;
                jis |= bytes[i] == 0x1b && i + 1 < bytes.length && bytes[i + 1] == '$';
                continue;
            }
            high++;
            inRuns += ++run > 2 ? 1 : 0;
            if (i >= sequenceEnd) {
                sequenceEnd = i + utf8Length(bytes, i);
                characters += sequenceEnd > i ? 1 : 0;
                errors += sequenceEnd > i ? 0 : 1;
            }
        }
        return new ByteProfile(high, inRuns, characters, errors, jis, nul);
    }

    boolean isUtf8() {
        return utf8Errors == 0;
    }

    /** As when a gateway cuts a character in two, or adds a footer in Latin-1. */
    boolean isMostlyUtf8() {
        return utf8Characters >= 2 * utf8Errors;
    }

    /** Accented letters stand alone or in pairs among ASCII ones; other scripts fill whole words. */
    boolean looksLatin() {
        return inRuns * 8L < high;
    }

    private static int utf8Length(byte[] bytes, int start) {
        int lead = bytes[start] & 0xff;
        if (lead < 0xc2 || lead > 0xf4) {
            return 0;
        }
        int length = Integer.numberOfLeadingZeros(~lead << 24);
        for (int i = start + 1; i < start + length; i++) {
            if (i == bytes.length || (bytes[i] & 0xc0) != 0x80) {
                return 0;
            }
        }
        return length;
    }
}
