package io.mailyard.mime.compose;

import io.mailyard.mime.Header;
import io.mailyard.mime.NamedAddress;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;

/**
 * A mail to compose. Any text may hold anything; addresses and the message id must be valid already.
 *
 * @param messageId with its angle brackets
 */
public record NewMail(
        NamedAddress from,
        List<NamedAddress> to,
        List<NamedAddress> cc,
        String subject,
        String text,
        String html,
        List<File> files,
        String messageId,
        Instant date,
        Context context) {
    /** A mail that answers nothing. */
    public NewMail(
            NamedAddress from,
            List<NamedAddress> to,
            List<NamedAddress> cc,
            String subject,
            String text,
            String html,
            List<File> files,
            String messageId,
            Instant date) {
        this(from, to, cc, subject, text, html, files, messageId, date, new Context(List.of(), "", List.of(), false));
    }

    /** Its place in a conversation. The ids may come from anybody's mail: one that cannot be written is left out. Further fields need valid names. */
    public record Context(
            List<NamedAddress> replyTo,
            String inReplyTo,
            List<String> references,
            boolean automated,
            List<Header> more) {
        public Context(List<NamedAddress> replyTo, String inReplyTo, List<String> references, boolean automated) {
            this(replyTo, inReplyTo, references, automated, List.of());
        }
    }

    /**
     * An attachment.
     *
     * @param contentType {@code type/subtype}, and perhaps parameters, in ASCII
     * @param contentId without angle brackets, for a picture that the HTML shows; else empty
     */
    public record File(String name, String contentType, ByteBuffer bytes, String contentId) {
        public File(String name, String contentType, ByteBuffer bytes) {
            this(name, contentType, bytes, "");
        }
    }
}
