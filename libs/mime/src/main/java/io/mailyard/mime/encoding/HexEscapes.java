package io.mailyard.mime.encoding;

import java.util.HexFormat;

/** The {@code =XX} of encoded words and the {@code %XX} of parameters. */
public final class HexEscapes {
    private HexEscapes() {}

    /** Both strings hold a char for each byte. A mark that starts no escape stands for itself. */
    public static String decode(String octets, char mark) {
        StringBuilder decoded = new StringBuilder(octets.length());
        int at = 0;
        while (at < octets.length()) {
            if (octets.charAt(at) == mark
                    && at + 2 < octets.length()
                    && HexFormat.isHexDigit(octets.charAt(at + 1))
                    && HexFormat.isHexDigit(octets.charAt(at + 2))) {
                decoded.append((char) HexFormat.fromHexDigits(octets, at + 1, at + 3));
                at += 3;
            } else {
                decoded.append(octets.charAt(at++));
            }
        }
        return decoded.toString();
    }
}
