package io.mailyard.mime.encoding;

/** RFC 2152: ASCII, in which a plus sign starts a run of UTF-16 in base64. */
final class Utf7 {
    private Utf7() {}

    static String decode(byte[] bytes) {
        StringBuilder text = new StringBuilder(bytes.length);
        int at = 0;
        while (at < bytes.length) {
            byte next = bytes[at++];
            if (next != '+') {
                text.append((char) next);
                continue;
            }
            int end = appendRun(bytes, at, text);
            if (end == at) {
                text.append('+');
            }
            at = end < bytes.length && bytes[end] == '-' ? end + 1 : end;
        }
        return text.toString();
    }

    private static int appendRun(byte[] bytes, int from, StringBuilder text) {
        Sextets sextets = new Sextets();
        int high = -1;
        int at = from;
        for (; at < bytes.length && Sextets.valueOf(bytes[at]) >= 0; at++) {
            int octet = sextets.add(Sextets.valueOf(bytes[at]));
            if (high < 0) {
                high = octet;
            } else if (octet >= 0) {
                text.append((char) ((high << 8) | octet));
                high = -1;
            }
        }
        return at;
    }
}
