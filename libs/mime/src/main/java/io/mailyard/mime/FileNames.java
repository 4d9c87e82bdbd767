package io.mailyard.mime;

import java.util.Map;

/** Names under which an attachment can be saved without harm. */
final class FileNames {
    private static final int MAX_LENGTH = 255;
    private static final int MAX_EXTENSION = 16;

    private static final Map<String, String> EXTENSIONS = Map.ofEntries(
            Map.entry("application/gzip", "gz"),
            Map.entry("application/ics", "ics"),
            Map.entry("application/json", "json"),
            Map.entry("application/ms-tnef", "dat"),
            Map.entry("application/msword", "doc"),
            Map.entry("application/pdf", "pdf"),
            Map.entry("application/pgp-keys", "asc"),
            Map.entry("application/pgp-signature", "asc"),
            Map.entry("application/pkcs7-mime", "p7m"),
            Map.entry("application/pkcs7-signature", "p7s"),
            Map.entry("application/rtf", "rtf"),
            Map.entry("application/vnd.ms-excel", "xls"),
            Map.entry("application/vnd.ms-powerpoint", "ppt"),
            Map.entry("application/vnd.oasis.opendocument.spreadsheet", "ods"),
            Map.entry("application/vnd.oasis.opendocument.text", "odt"),
            Map.entry("application/vnd.openxmlformats-officedocument.presentationml.presentation", "pptx"),
            Map.entry("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", "xlsx"),
            Map.entry("application/vnd.openxmlformats-officedocument.wordprocessingml.document", "docx"),
            Map.entry("application/xml", "xml"),
            Map.entry("application/zip", "zip"),
            Map.entry("application/zip-compressed", "zip"),
            Map.entry("audio/basic", "au"),
            Map.entry("audio/mpeg", "mp3"),
            Map.entry("image/jpeg", "jpg"),
            Map.entry("image/svg+xml", "svg"),
            Map.entry("message/global", "eml"),
            Map.entry("message/rfc822", "eml"),
            Map.entry("text/calendar", "ics"),
            Map.entry("text/csv", "csv"),
            Map.entry("text/html", "html"),
            Map.entry("text/markdown", "md"),
            Map.entry("text/vcard", "vcf"),
            Map.entry("text/xml", "xml"),
            Map.entry("video/quicktime", "mov"));

    private FileNames() {}

    /** @param number the attachment's place among the mail's attachments, for a name that has to be made up */
    static String safe(String declared, String type, int number) {
        StringBuilder visible = new StringBuilder();
        declared.substring(Math.max(declared.lastIndexOf('/'), declared.lastIndexOf('\\')) + 1)
                .codePoints()
                .filter(c -> !Character.isISOControl(c) && !reordersText(c))
                .forEach(visible::appendCodePoint);
        String name = visible.toString().strip();
        if (name.chars().allMatch(c -> c == '.')) {
            return "attachment-" + number + "." + extension(type);
        }
        return name.length() > MAX_LENGTH ? shorten(name) : name;
    }

    /** These marks make "fdp.exe" read as "exe.pdf". */
    private static boolean reordersText(int c) {
        return (c >= 0x202a && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    }

    private static String shorten(String name) {
        int dot = name.lastIndexOf('.');
        String extension = name.length() - dot <= MAX_EXTENSION ? name.substring(dot) : "";
        int end = MAX_LENGTH - extension.length();
        return name.substring(0, Character.isLowSurrogate(name.charAt(end)) ? end - 1 : end) + extension;
    }

    private static String extension(String type) {
        String registered = type.replace("/x-", "/");
        String known = EXTENSIONS.get(registered);
        if (known != null) {
            return known;
        }
        if (type.startsWith("text/") || type.startsWith("message/")) {
            return "txt";
        }
        return registered.matches("(image|audio|video)/[a-z0-9]{2,4}")
                ? registered.substring(registered.indexOf('/') + 1)
                : "bin";
    }
}
