package io.mailyard.model;

/** Spells an attachment's type. */
public final class MediaTypes {
    private MediaTypes() {}

    /** As a Content-Type header has it. */
    public static String withParameters(io.mailyard.proto.mail.Attachment file) {
        return file.getContentType()
                + (file.getCharset().isEmpty() ? "" : "; charset=" + file.getCharset())
                + file.getParameters();
    }
}
