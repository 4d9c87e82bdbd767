package io.mailyard.mime.mbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads the mails of an mbox, or the one of an .eml, in bounded memory. Lines come out with CRLF, but the mail of an
 * export that nobody has converted comes out to the byte, as does an .eml that has CRLF.
 */
public final class MboxReader {
    private static final String BOM = "\u00ef\u00bb\u00bf";

    /**
     * A mail that has been read.
     *
     * @param messageId as it is written; empty if it has none
     * @param deleted its mail program had deleted it
     * @param fault why it cannot be imported; empty if it can
     */
    public record Mail(MboxEntry entry, String messageId, boolean deleted, String fault) {}

    private final LineReader lines;
    /** Null for an .eml. */
    private final @Nullable Separators separators;

    private LineReader.@Nullable Piece ahead;

    /** Blocks, as does all its reading. */
    public MboxReader(InputStream file) throws IOException, NotMailException {
        BufferedInputStream in = new BufferedInputStream(file);
        in.mark(LineReader.LONGEST_PIECE + 1);
        String start = new String(in.readNBytes(LineReader.LONGEST_PIECE), ISO_8859_1);
        in.reset();
        in.skipNBytes(start.startsWith(BOM) ? BOM.length() : 0);
        lines = new LineReader(in, start.contains("\r") && !start.contains("\n"));
        do {
            ahead = lines.next();
        } while (ahead != null && ahead.isBlankLine());
        // An empty file is the mbox of an empty folder.
        if (ahead != null && (!ahead.endsLine() || !(ahead.looksLikeSeparator() || ClientState.isField(ahead)))) {
            throw NotMailException.of(start);
        }
        separators = ahead == null || ClientState.isField(ahead) ? null : new Separators(ahead.withoutEnd());
    }

    public boolean hasNext() {
        return ahead != null;
    }

    /** Writes the next mail's bytes. */
    public Mail next(OutputStream raw) throws IOException {
        LineReader.Piece first = Objects.requireNonNull(ahead);
        if (separators == null) {
            Content content = new Content(raw, first.text().endsWith("\r\n"));
            while (ahead != null) {
                content.add(take());
            }
            return content.asFound("");
        }
        String sender = Separators.senderIn(take().withoutEnd());
        List<LineReader.Piece> top = new ArrayList<>();
        while (top.size() < 2 && ahead != null && ClientState.isField(ahead)) {
            top.add(take());
        }
        Optional<MboxEntry> exported = top.size() == 2
                ? MboxEntry.parse(sender, top.get(0).withoutEnd(), top.get(1).withoutEnd())
                : Optional.empty();
        // An export ends its separator in LF and its own fields in CRLF. Converting the file makes them alike.
        if (exported.isPresent()
                && !first.text().endsWith("\r\n")
                && top.get(0).text().endsWith("\r\n")) {
            return readExactly(exported.get(), raw);
        }
        Content content = new Content(raw, false);
        for (LineReader.Piece field : exported.isPresent() ? List.<LineReader.Piece>of() : top) {
            content.add(field);
        }
        readToSeparator(content);
        return exported.map(entry -> content.as(entry, "")).orElseGet(() -> content.asFound(sender));
    }

    // The last blank line belongs to the separator, so each is held back until another line follows.
    private void readToSeparator(Content content) throws IOException {
        LineReader.Piece blank = null;
        while (ahead != null && !isSeparator(ahead, blank != null)) {
            if (blank != null) {
                content.add(blank);
            }
            LineReader.Piece piece = takeUnquoted();
            blank = piece.isBlankLine() ? piece : null;
            if (blank == null) {
                content.add(piece);
            }
        }
    }

    private Mail readExactly(MboxEntry entry, OutputStream raw) throws IOException {
        Content content = new Content(raw, true);
        boolean longer = false;
        while (ahead != null && !(ahead.looksLikeSeparator() && ahead.quotes() == 0)) {
            LineReader.Piece piece = takeUnquoted();
            long room = entry.size() - content.size - piece.quotes();
            int length = (int) Math.max(0, Math.min(room, piece.text().length()));
            longer |= room < 0 || !piece.text().substring(length).matches("\n?");
            if (!longer) {
                content.add(new LineReader.Piece(
                        piece.beginsLine(), piece.quotes(), piece.text().substring(0, length)));
            }
        }
        return content.as(
                entry,
                longer || content.size < entry.size()
                        ? "It does not have the " + entry.size()
                                + " bytes that it was exported with. The file is cut short, or was edited."
                        : "");
    }

    private boolean isSeparator(LineReader.Piece piece, boolean afterBlankLine) {
        return piece.looksLikeSeparator()
                && piece.quotes() == 0
                && Objects.requireNonNull(separators).matches(piece.withoutEnd(), afterBlankLine);
    }

    private LineReader.Piece takeUnquoted() throws IOException {
        LineReader.Piece piece = take();
        return piece.looksLikeSeparator() && piece.quotes() > 0 ? piece.withQuotes(piece.quotes() - 1) : piece;
    }

    private LineReader.Piece take() throws IOException {
        LineReader.Piece piece = Objects.requireNonNull(ahead);
        ahead = lines.next();
        return piece;
    }

    /** One mail on its way out. */
    private static final class Content {
        private final ClientState state = new ClientState();
        private final OutputStream raw;
        private final boolean keepsLineEnds;
        private long size;

        Content(OutputStream raw, boolean keepsLineEnds) {
            this.raw = raw;
            this.keepsLineEnds = keepsLineEnds;
        }

        void add(LineReader.Piece read) throws IOException {
            LineReader.Piece piece = keepsLineEnds ? read : read.withCrlf();
            state.scan(piece);
            piece.writeTo(raw);
            size += piece.quotes() + piece.text().length();
        }

        Mail as(MboxEntry exported, String fault) {
            return new Mail(
                    new MboxEntry(exported.key(), exported.envelopeFrom(), exported.read(), exported.outgoing(), size),
                    state.messageId(),
                    false,
                    fault);
        }

        Mail asFound(String sender) {
            return new Mail(
                    state.toEntry(sender, size),
                    state.messageId(),
                    state.isDeleted(),
                    state.beginsWithField() ? "" : "It has no header.");
        }
    }
}
