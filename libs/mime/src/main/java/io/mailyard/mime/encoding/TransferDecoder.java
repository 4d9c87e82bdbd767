package io.mailyard.mime.encoding;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/**
 * Undoes a Content-Transfer-Encoding in constant memory, and takes any input.
 *
 * <p>The decoders of mime4j lose damaged mail: its base64 stops at the first padding and drops an unpadded end, and its
 * quoted-printable holds a run of blanks of any length.
 */
public abstract sealed class TransferDecoder extends InputStream
        permits Base64Decoder, QuotedPrintableDecoder, UuDecoder {
    /** The most bytes that one {@link #step} may emit. */
    static final int STEP = 1024;

    final Lookahead encoded;
    private final byte[] decoded = new byte[4 * STEP];
    private int start;
    private int end;
    private boolean finished;

    TransferDecoder(Lookahead encoded) {
        this.encoded = encoded;
    }

    /**
     * An unknown encoding leaves the bytes as they are.
     *
     * @param encoding the name, in lower case
     * @param onLoss told when content is left out because it is not in that encoding
     */
    public static InputStream decode(Lookahead encoded, String encoding, Runnable onLoss) {
        return switch (encoding) {
            case "base64" -> new Base64Decoder(encoded, onLoss);
            case "quoted-printable" -> new QuotedPrintableDecoder(encoded);
            case "uuencode", "x-uuencode", "uue", "x-uue" -> new UuDecoder(encoded, onLoss);
            default -> encoded;
        };
    }

    /** Decodes a little. Returns false when nothing is left. */
    abstract boolean step() throws IOException;

    final void emit(int octet) {
        decoded[end++] = (byte) octet;
    }

    @Override
    public final int read() throws IOException {
        return hasMore() ? decoded[start++] & 0xff : -1;
    }

    @Override
    public final int read(byte[] target, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, target.length);
        if (length == 0) {
            return 0;
        }
        if (!hasMore()) {
            return -1;
        }
        int count = Math.min(length, end - start);
        System.arraycopy(decoded, start, target, offset, count);
        start += count;
        return count;
    }

    private boolean hasMore() throws IOException {
        if (start == end) {
            start = 0;
            end = 0;
            while (!finished && end <= decoded.length - STEP) {
                finished = !step();
            }
        }
        return start < end;
    }
}
