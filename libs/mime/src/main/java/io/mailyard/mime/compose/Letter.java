package io.mailyard.mime.compose;

import io.mailyard.mime.NamedAddress;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;

/**
 * A mail to compose. Any text may hold anything; addresses and the message id must be valid already.
 *
 * @param messageId with its angle brackets
 */
public record Letter(
        NamedAddress from,
        List<NamedAddress> to,
        List<NamedAddress> cc,
        String subject,
        String text,
        String html,
        List<File> files,
        String messageId,
        Instant date) {
    /** The content type is a bare {@code type/subtype}. */
    public record File(String name, String contentType, ByteBuffer bytes) {}
}
