package io.mailyard.imap.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;

/** A run of bytes whose size is known before any is read, as a literal needs. */
public final class Content {
    static final Content EMPTY = of("");

    private final MailSource source;
    private final long start;
    private final long size;

    Content(MailSource source, long start, long size) {
        this.source = source;
        this.start = start;
        this.size = size;
    }

    /** Serves {@code BODY[]} with no scan. */
    public static Content whole(MailSource source, long size) {
        return new Content(source, 0, size);
    }

    static Content of(String octets) {
        byte[] bytes = octets.getBytes(ISO_8859_1);
        return whole(() -> new ByteArrayInputStream(bytes), bytes.length);
    }

    public long size() {
        return size;
    }

    /** RFC 3501 §6.4.5: a range is cut at the end, and one that starts beyond it is empty. */
    public Content partial(long offset, long length) {
        if (offset < 0 || length < 0) {
            throw new IllegalArgumentException("A range cannot be negative, as <" + offset + "." + length + "> is.");
        }
        return offset >= size ? EMPTY : new Content(source, start + offset, Math.min(length, size - offset));
    }

    /** Yields exactly {@link #size} bytes, or fails with an IOException if the stored mail ends before them. */
    public InputStream open() throws IOException {
        if (size == 0) {
            return InputStream.nullInputStream();
        }
        InputStream raw = source.open();
        try {
            raw.skipNBytes(start);
            return new FixedLengthStream(raw, size);
        } catch (IOException | RuntimeException e) {
            try (raw) {
                throw e;
            }
        }
    }
}
