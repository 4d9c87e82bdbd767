package io.mailyard.gateway.core.download;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;

/** The header that makes a browser save a file under the sender's name for it (RFC 6266). */
final class ContentDisposition {
    /** What file systems allow. It also keeps the header within what proxies and clients accept. */
    private static final int MAX_CHARS = 255;

    private ContentDisposition() {}

    static String attachment(String filename) {
        String name = shortened(filename);
        String plain = name.replaceAll("[^\\x20-\\x7e]|[\"\\\\%]", "_");
        String header = "attachment; filename=\"" + plain + "\"";
        if (plain.equals(name)) {
            return header;
        }
        String encoded = URLEncoder.encode(name, UTF_8).replace("+", "%20").replace("*", "%2A");
        return header + "; filename*=UTF-8''" + encoded;
    }

    // The end is kept, since it holds the extension.
    private static String shortened(String name) {
        int excess = name.codePointCount(0, name.length()) - MAX_CHARS;
        return excess > 0 ? name.substring(name.offsetByCodePoints(0, excess)) : name;
    }
}
