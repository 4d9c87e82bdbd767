package io.mailyard.gateway.input;

import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Pattern;

/** Request targets as clients really send them. */
final class Uris {
    private static final Pattern BAD_ESCAPE = Pattern.compile("%(?!\\p{XDigit}{2})|%00|\\x00");
    // Vert.x would end a parameter at a semicolon, and read the bytes of raw UTF-8 as Latin-1. The rest are not legal
    // in a URI.
    private static final Pattern UNESCAPED = Pattern.compile("[;\"<>\\[\\\\\\]^`{|}\\x80-\\xff]");
    /** Path prefixes that are served as others are. */
    private static final Map<String, String> ALIASES = Map.of("/v1/emails/", "/v1/email/");

    private Uris() {}

    static boolean hasBadEscape(String uri) {
        return BAD_ESCAPE.matcher(uri).find();
    }

    static String canonical(String uri) {
        if (!uri.startsWith("/")) {
            return uri;
        }
        String escaped = UNESCAPED
                .matcher(uri)
                .replaceAll(found ->
                        "%" + HexFormat.of().toHexDigits((byte) found.group().charAt(0)));
        for (Map.Entry<String, String> alias : ALIASES.entrySet()) {
            if (escaped.startsWith(alias.getKey())) {
                return alias.getValue() + escaped.substring(alias.getKey().length());
            }
        }
        return escaped;
    }
}
