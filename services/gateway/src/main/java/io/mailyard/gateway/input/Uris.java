package io.mailyard.gateway.input;

import java.util.HexFormat;
import java.util.regex.Pattern;

/** Request targets as clients really send them. */
final class Uris {
    private static final Pattern BAD_ESCAPE = Pattern.compile("%(?!\\p{XDigit}{2})|%00|\\x00");
    // Vert.x would end a parameter at a semicolon, and read the bytes of raw UTF-8 as Latin-1. The rest are not legal
    // in a URI.
    private static final Pattern UNESCAPED = Pattern.compile("[;\"<>\\[\\\\\\]^`{|}\\x80-\\xff]");

    private Uris() {}

    static boolean hasBadEscape(String uri) {
        return BAD_ESCAPE.matcher(uri).find();
    }

    static String canonical(String uri) {
        if (!uri.startsWith("/")) {
            return uri;
        }
        return UNESCAPED
                .matcher(uri)
                .replaceAll(found ->
                        "%" + HexFormat.of().toHexDigits((byte) found.group().charAt(0)));
    }
}
