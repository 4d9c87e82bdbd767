package io.mailyard.mime;

/**
 * A leaf of the MIME tree that is not the body. {@link MailParts#open} gives its bytes.
 *
 * @param part its ordinal among all leaves, from 0, in raw order; an attached mail is one leaf
 * @param filename never empty, with no control characters or path; made up when the part has none
 * @param contentType a valid type/subtype in lower case
 * @param charset a token that is safe in an HTTP header, or ""
 * @param parameters the type's others, as {@link TypeParameters} writes them
 * @param size in decoded bytes
 * @param contentId without angle brackets, or ""
 * @param unwrapped whether it lies inside another attachment, such as winmail.dat
 */
public record Attachment(
        int part,
        String filename,
        String contentType,
        String charset,
        String parameters,
        long size,
        String contentId,
        boolean unwrapped,
        boolean inline) {}
