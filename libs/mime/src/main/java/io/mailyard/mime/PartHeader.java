package io.mailyard.mime;

import io.mailyard.mime.encoding.Charsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the Content- fields say of a mail or a part. What they do not say is "".
 *
 * @param type a valid type/subtype in lower case
 * @param filename decoded, but not yet safe to use
 */
public record PartHeader(
        String type,
        Parameters parameters,
        String transferEncoding,
        String disposition,
        String filename,
        String contentId) {
    public static final String PLAIN = "text/plain";
    static final String HTML = "text/html";
    public static final String MAIL = "message/rfc822";
    public static final String BINARY = "application/octet-stream";

    private static final int MAX_CONTENT_ID = 998;
    // RFC 6838 §4.2, with a comment allowed in front.
    private static final Pattern TYPE = Pattern.compile("(?:\\([^)]*+\\))?[\\s\"']*+"
            + "(\\p{Alnum}[\\w!#$&^.+-]{0,126}+)\\s*+/\\s*+(\\p{Alnum}[\\w!#$&^.+-]{0,126}+)");
    private static final Pattern TOKEN = Pattern.compile("(?:\\([^)]*+\\))?[\\s\"']*+([\\w.+-]{1,64}+)(?![\\w=*])");

    /**
     * Reads the fields, however damaged they are.
     *
     * @param defaultType the type of a part that declares none, which depends on its parent (RFC 2046 §5.1.5)
     */
    public static PartHeader of(HeaderBlock block, String defaultType) {
        String contentType = block.first("Content-Type");
        String disposition = block.first("Content-Disposition");
        Parameters parameters = new Parameters(contentType);
        String charset = parameters.token("charset");
        String filename = disposition.isEmpty() ? "" : new Parameters(disposition).text("filename", charset);
        if (filename.isEmpty()) {
            filename = parameters.text("name", charset);
        }
        return new PartHeader(
                type(contentType, filename.isEmpty() || !defaultType.equals(PLAIN) ? defaultType : BINARY),
                parameters,
                firstToken(block.first("Content-Transfer-Encoding")),
                firstToken(disposition),
                filename,
                contentId(block.first("Content-ID")));
    }

    static String firstToken(String octets) {
        Matcher token = TOKEN.matcher(octets);
        return token.lookingAt() ? token.group(1).toLowerCase(Locale.ROOT) : "";
    }

    public String charset() {
        return parameters.token("charset");
    }

    public boolean isMultipart() {
        return type.startsWith("multipart/");
    }

    /** RFC 2183 §2.8: a disposition that is not understood means attachment. */
    boolean isBody() {
        return (type.equals(PLAIN) || type.equals(HTML)) && (disposition.isEmpty() || disposition.equals("inline"));
    }

    boolean isInline() {
        return disposition.equals("inline") || (disposition.isEmpty() && !contentId.isEmpty());
    }

    PartHeader asPlainText() {
        return new PartHeader(PLAIN, parameters, transferEncoding, disposition, filename, contentId);
    }

    static String type(String contentType, String fallback) {
        Matcher type = TYPE.matcher(contentType);
        return type.lookingAt() ? (type.group(1) + "/" + type.group(2)).toLowerCase(Locale.ROOT) : fallback;
    }

    private static String contentId(String octets) {
        int start = octets.indexOf('<') + 1;
        int close = octets.indexOf('>', start);
        int end = Math.min(close < 0 ? octets.length() : close, start + MAX_CONTENT_ID);
        return HeaderText.oneLine(Charsets.decode(octets.substring(start, end), ""));
    }

    /** A whole S/MIME mail, and not a signed file such as invoice.pdf.p7m. It is apart from {@link SecuredMail}, whose library is slow to load. */
    boolean isSecuredMail() {
        boolean usualName = filename().equalsIgnoreCase("smime.p7m");
        if (!type().endsWith("pkcs7-mime")) {
            return usualName && type().equals(BINARY);
        }
        boolean hasSmimeType = !parameters().token("smime-type").isEmpty();
        return usualName || filename().isEmpty() || (hasSmimeType && !filename().matches("(?i).*\\.\\w{2,4}\\.p7m"));
    }
}
