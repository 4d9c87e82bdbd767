package io.mailyard.senders.dkim;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Base64;

/**
 * Hashes a body in canonical form as it streams by (RFC 6376 sections 3.4.3 and 3.4.4). A bare LF counts as CRLF,
 * because that is how signers read the files that scripts then send unconverted.
 */
public final class BodyHasher {
    /**
     * A finished hash.
     *
     * @param length of the canonical body, in bytes
     */
    public record BodyHash(String base64, long length) {}

    private final boolean relaxed;
    private final MessageDigest digest = Algorithm.sha256();
    private final byte[] buffer = new byte[4096];
    private int buffered;
    private long length;
    // Held back until it is known that they are not the end of a line, or of the body.
    private long heldLineEnds;
    private boolean heldBlank;
    private boolean heldCr;

    public BodyHasher(Canonicalization form) {
        relaxed = form == Canonicalization.RELAXED;
    }

    /** Leaves the buffer as it was. */
    public void update(ByteBuffer bytes) {
        for (int i = bytes.position(); i < bytes.limit(); i++) {
            byte next = bytes.get(i);
            if (heldCr && next != '\n') {
                content('\r');
            }
            heldCr = next == '\r';
            if (next == '\n') {
                heldBlank = false;
                heldLineEnds++;
            } else if (relaxed && (next == ' ' || next == '\t')) {
                heldBlank = true;
            } else if (!heldCr) {
                content(next);
            }
        }
    }

    public BodyHash finish() {
        if (heldCr) {
            content('\r');
        }
        if (length > 0 || !relaxed) {
            emit('\r');
            emit('\n');
        }
        digest.update(buffer, 0, buffered);
        return new BodyHash(Base64.getEncoder().encodeToString(digest.digest()), length);
    }

    private void content(int octet) {
        for (; heldLineEnds > 0; heldLineEnds--) {
            emit('\r');
            emit('\n');
        }
        if (heldBlank) {
            emit(' ');
            heldBlank = false;
        }
        emit(octet);
    }

    private void emit(int octet) {
        if (buffered == buffer.length) {
            digest.update(buffer);
            buffered = 0;
        }
        buffer[buffered++] = (byte) octet;
        length++;
    }
}
