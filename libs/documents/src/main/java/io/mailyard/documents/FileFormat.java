package io.mailyard.documents;

import io.mailyard.documents.UnreadableFileException.Cause;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a file is. Its first bytes decide where they can, since senders often give a wrong type. */
enum FileFormat {
    PDF,
    /** Office's formats since 2007, and any other ZIP file. */
    ZIP,
    /** Office's older formats, and the encrypted form of the newer ones. */
    OLE,
    RTF,
    HTML,
    CALENDAR,
    MAIL,
    TEXT;

    static final int TELLING_BYTES = 1024;

    private static final Pattern NEVER_TEXT = Pattern.compile("/(?:x-)?pdf |openxmlformats|[.](?:pdf|docx|xlsx|pptx)$");
    private static final Pattern OLD_OFFICE = Pattern.compile("msword|ms-excel|ms-powerpoint|[.](?:doc|xls|ppt)$");
    private static final Pattern MEDIA = Pattern.compile("^(?:image/(?!svg)|audio/|video/|font/)");
    private static final Pattern ENCRYPTED = Pattern.compile("pkcs7-mime|pgp-encrypted|[.](?:gpg|pgp|p7m)$");
    private static final Pattern HTML_START = Pattern.compile("(?i)[^<\\w]{0,100}<(?:!doctype html|html)");
    private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08\\x0e-\\x1a\\x1c-\\x1f]");
    private static final int BYTES_PER_CONTROL = 50;

    static FileFormat of(byte[] firstBytes, String contentType, String filename, String charset)
            throws UnreadableFileException {
        String start = new String(firstBytes, StandardCharsets.ISO_8859_1);
        String claim = (contentType + " " + filename).toLowerCase(Locale.ROOT);
        boolean document = NEVER_TEXT.matcher(claim).find();
        if (start.startsWith("%PDF-") || (document && start.contains("%PDF-"))) {
            return PDF;
        }
        if (start.startsWith("PK\3\4")) {
            return ZIP;
        }
        if (start.startsWith("\320\317\021\340")) {
            return OLE;
        }
        if (start.startsWith("{\\rtf")) {
            return RTF;
        }
        if (ENCRYPTED.matcher(claim).find() || start.startsWith("-----BEGIN PGP MESSAGE-----")) {
            throw new UnreadableFileException(Cause.ENCRYPTED);
        }
        boolean binary = isBinary(start, charset);
        if (document || (binary && OLD_OFFICE.matcher(claim).find())) {
            throw new UnreadableFileException(Cause.DAMAGED);
        }
        if (binary || MEDIA.matcher(claim).find()) {
            throw new UnreadableFileException(Cause.UNSUPPORTED);
        }
        return ofText(start, claim);
    }

    /** Whether a library reads it, which happens in a process of its own. */
    boolean needsLibrary() {
        return this == PDF || this == ZIP || this == OLE || this == RTF;
    }

    private static FileFormat ofText(String start, String claim) {
        if (claim.startsWith("message/rfc822") || claim.startsWith("message/global ") || claim.endsWith(".eml")) {
            return MAIL;
        }
        if (claim.startsWith("text/calendar") || claim.endsWith(".ics") || start.startsWith("BEGIN:VCALENDAR")) {
            return CALENDAR;
        }
        boolean html = claim.startsWith("text/html") || claim.endsWith(".html") || claim.endsWith(".htm");
        return html || HTML_START.matcher(start).lookingAt() ? HTML : TEXT;
    }

    private static boolean isBinary(String start, String charset) {
        boolean wide = start.startsWith("\377\376")
                || start.startsWith("\376\377")
                || charset.toLowerCase(Locale.ROOT).startsWith("utf-16");
        return !wide && CONTROL.matcher(start).results().count() * BYTES_PER_CONTROL > start.length();
    }
}
