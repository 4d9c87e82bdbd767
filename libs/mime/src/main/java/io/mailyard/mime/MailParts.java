package io.mailyard.mime;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import org.apache.james.mime4j.MimeException;

/** Streams one leaf of a raw mail. */
public final class MailParts {
    private MailParts() {}

    /**
     * The decoded bytes of a leaf, {@link Attachment#size} of them, in memory that grows only with a wrapper around it. Closing
     * the result closes {@code raw}, and so does a failure to open it.
     *
     * @param part as in {@link Attachment#part}
     * @param version that of the parse which listed the leaf
     * @throws NoSuchElementException if the mail has no such leaf
     */
    public static InputStream open(InputStream raw, int part, ParserVersion version) throws IOException {
        try {
            return new FilterInputStream(find(new RawSource(raw), part, version)) {
                @Override
                public void close() throws IOException {
                    raw.close();
                }
            };
        } catch (IOException | RuntimeException e) {
            try (raw) {
                throw e;
            }
        }
    }

    /** The decoded bytes of all these leaves, by their {@link Attachment#part}, in one pass. */
    public static Map<Integer, ByteBuffer> readAll(InputStream raw, Set<Integer> parts, ParserVersion version)
            throws IOException {
        Map<Integer, ByteBuffer> found = new HashMap<>();
        Leaves walk = new Leaves(new RawSource(raw), MimeLimits.WIDEST, version, new Faults());
        try {
            while (found.size() < parts.size()) {
                Leaf leaf = walk.next();
                if (leaf == null) {
                    throw new NoSuchElementException("The mail lacks one of the parts " + parts + ".");
                }
                if (parts.contains(leaf.ordinal())) {
                    found.put(leaf.ordinal(), ByteBuffer.wrap(leaf.content().readAllBytes()));
                }
            }
        } catch (MimeException e) {
            throw new NoSuchElementException("The mail is damaged before one of the parts " + parts + ".", e);
        }
        return found;
    }

    private static InputStream find(RawSource raw, int part, ParserVersion version) throws IOException {
        // A walk stops at its limits and never skips, so wider ones find the same leaves as those of the parse did.
        Leaves walk = new Leaves(raw, MimeLimits.WIDEST, version, new Faults());
        try {
            for (Leaf leaf = walk.next(); leaf != null; leaf = walk.next()) {
                if (leaf.ordinal() == part) {
                    return leaf.content();
                }
            }
        } catch (MimeException e) {
            throw new NoSuchElementException("The mail is damaged before part " + part + ".", e);
        }
        throw new NoSuchElementException("The mail has no part " + part + ".");
    }
}
