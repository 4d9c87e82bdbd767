package io.mailyard.mime.encoding;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * RFC 2047, as senders write it: a word may be of any length, hold spaces, touch other text, lack its charset, or end in
 * the middle of a character that the next word completes.
 */
public final class EncodedWords {
    // RFC 2231 §5 lets a language follow the charset.
    private static final Pattern OPENING = Pattern.compile("=\\?([^?*]{0,64})(?:\\*[^?]{0,32})?\\?([BbQq])\\?");

    private final StringBuilder decoded = new StringBuilder();
    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
    private String pendingCharset = "";

    private EncodedWords() {}

    public static String decode(String text) {
        return text.contains("=?") ? new EncodedWords().decodeAll(text) : text;
    }

    private String decodeAll(String text) {
        Matcher opening = OPENING.matcher(text);
        int at = 0;
        while (opening.find(at)) {
            int close = text.indexOf("?=", opening.end());
            if (close < 0) {
                break;
            }
            String between = text.substring(at, opening.start());
            // §6.2: white space between two encoded words is not part of the text.
            if (at == 0 || !between.isBlank()) {
                flush();
                decoded.append(between);
            }
            addWord(opening.group(1), opening.group(2), text.substring(opening.end(), close));
            at = close + 2;
        }
        flush();
        return decoded.append(text, at, text.length()).toString();
    }

    private void addWord(String charset, String encoding, String payload) {
        if (!charset.equalsIgnoreCase(pendingCharset)) {
            flush();
            pendingCharset = charset;
        }
        if (encoding.equalsIgnoreCase("B")) {
            addBase64(payload);
        } else {
            String octets = new String(payload.replace('_', ' ').getBytes(UTF_8), ISO_8859_1);
            pending.writeBytes(HexEscapes.decode(octets, '=').getBytes(ISO_8859_1));
        }
    }

    private void addBase64(String payload) {
        Sextets sextets = new Sextets();
        for (int i = 0; i < payload.length(); i++) {
            int value = Sextets.valueOf(payload.charAt(i));
            int octet = value < 0 ? -1 : sextets.add(value);
            if (octet >= 0) {
                pending.write(octet);
            } else if (payload.charAt(i) == '=') {
                sextets.reset();
            }
        }
    }

    private void flush() {
        if (pending.size() > 0) {
            decoded.append(Charsets.decode(pending.toByteArray(), pendingCharset));
            pending.reset();
        }
    }
}
