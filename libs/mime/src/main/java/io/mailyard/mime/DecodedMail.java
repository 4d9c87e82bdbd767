package io.mailyard.mime;

import io.mailyard.mime.encoding.Charsets;
import io.mailyard.mime.encoding.RegularLineEnds;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.james.mime4j.MimeException;

/** A mail's header and all its leaves, in memory, for readers that show each part as its sender wrote it. */
public record DecodedMail(HeaderBlock header, List<Part> parts) {
    /**
     * One leaf.
     *
     * @param path its place in the MIME tree, such as 1.2; 0 for a mail that has no parts
     */
    public record Part(String path, PartHeader header, ByteBuffer content) {
        public byte[] bytes() {
            byte[] bytes = new byte[content.remaining()];
            content.duplicate().get(bytes);
            return bytes;
        }

        public boolean isBody() {
            return header.isBody();
        }

        /** A file to save, rather than one that the body shows. */
        public boolean isAttachment() {
            return header.disposition().isEmpty()
                    ? !isBody() && (path.equals("0") || header.type().equals(PartHeader.BINARY))
                    : !header.disposition().equals("inline");
        }

        public boolean isInlineFile() {
            return !isBody() && !isAttachment();
        }
    }

    /** Of a damaged mail it gives the parts before the damage. It throws only when {@code raw} itself fails. */
    public static DecodedMail read(InputStream raw) throws IOException {
        RawSource source = new RawSource(raw);
        MimeWalk walk = new MimeWalk(new RegularLineEnds(source), MimeLimits.DEFAULT, new Faults());
        List<Part> parts = new ArrayList<>();
        try {
            for (Leaf leaf = walk.next(); leaf != null; leaf = walk.next()) {
                parts.add(new Part(
                        leaf.path(),
                        leaf.header(),
                        ByteBuffer.wrap(leaf.content().readAllBytes())));
            }
        } catch (OutOfMemoryError e) {
            throw e;
        } catch (IOException | MimeException | RuntimeException | Error damaged) {
            // mime4j reports some states that it cannot handle with a plain Error.
            source.rethrowFailure();
        }
        return new DecodedMail(walk.headers(), parts);
    }

    /** The first such field, decoded, or "". */
    public String field(String name) {
        return HeaderText.decode(header.first(name), "");
    }

    /** Those that have an address, in the case that they were written in. */
    public List<AddressField.Mailbox> addresses(String field) {
        return AddressField.of(header, field, "").mailboxes().stream()
                .filter(mailbox -> !mailbox.email().isEmpty())
                .toList();
    }

    /** The plain parts of the body, with their own line ends. */
    public String text() {
        return body(PartHeader.PLAIN).collect(Collectors.joining("\n--\n"));
    }

    /** The first HTML part of the body, or "". */
    public String html() {
        return body(PartHeader.HTML).findFirst().orElse("");
    }

    private Stream<String> body(String type) {
        return parts.stream()
                .filter(part -> part.isBody() && part.header().type().equals(type))
                .map(part -> Charsets.decode(part.bytes(), part.header().charset()));
    }
}
