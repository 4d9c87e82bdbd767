package io.mailyard.mime;

import java.util.List;

/**
 * A mail as a program reads it. No string is null or holds NUL or a lone surrogate, and what is absent is "".
 *
 * @param text with LF line ends; derived from the HTML where the sender gave no plain text
 * @param html with LF line ends; as the sender wrote it, so not safe to render
 * @param preview at most 200 chars of the text, on one line
 * @param headers the top-level fields, in order
 * @param messageId with angle brackets, as are {@code inReplyTo} and {@code references}
 * @param parseError "" when the mail was read whole, else a sentence for each thing that was not
 */
public record ParsedMail(
        NamedAddress from,
        List<NamedAddress> to,
        List<NamedAddress> cc,
        List<NamedAddress> replyTo,
        String subject,
        String text,
        String html,
        String preview,
        List<Attachment> attachments,
        List<Header> headers,
        String messageId,
        String inReplyTo,
        List<String> references,
        String parseError) {
    public ParsedMail {
        to = List.copyOf(to);
        cc = List.copyOf(cc);
        replyTo = List.copyOf(replyTo);
        attachments = List.copyOf(attachments);
        headers = List.copyOf(headers);
        references = List.copyOf(references);
    }
}
