package io.mailyard.imap.verb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mailyard.imap.folder.NumberedMessage;
import io.mailyard.imap.grammar.FetchItem;
import io.mailyard.imap.message.Content;
import io.mailyard.imap.message.MailSource;
import io.mailyard.imap.message.MessageLayout;
import io.mailyard.imap.message.Section;
import io.quarkus.logging.Log;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The FETCH response of one message, made a chunk at a time so that a large one is never in memory. It blocks. */
final class FetchResponse {
    private static final int CHUNK = 64 << 10;

    private final NumberedMessage entry;
    private final Iterator<FetchItem> items;
    private final MailSource source;
    private @Nullable MessageLayout layout;
    private InputStream literal = InputStream.nullInputStream();
    private long literalLeft;
    private String separator;
    private boolean complete;

    FetchResponse(NumberedMessage entry, List<FetchItem> items, MailSource source) {
        this.entry = entry;
        this.items = items.iterator();
        this.source = source;
        this.separator = "* " + entry.number() + " FETCH (";
    }

    boolean isComplete() {
        return complete;
    }

    byte[] nextChunk() throws IOException {
        ByteArrayOutputStream chunk = new ByteArrayOutputStream();
        while (!complete && chunk.size() < CHUNK) {
            if (literalLeft > 0) {
                chunk.writeBytes(readLiteral());
            } else if (items.hasNext()) {
                chunk.writeBytes((separator + begin(items.next())).getBytes(ISO_8859_1));
                separator = " ";
            } else {
                chunk.writeBytes(")\r\n".getBytes(ISO_8859_1));
                complete = true;
            }
        }
        return chunk.toByteArray();
    }

    void abandon() {
        try {
            literal.close();
        } catch (IOException e) {
            Log.debugf("An abandoned download was not closed: %s", e);
        }
    }

    /** The item, up to its bytes if it has any. */
    private String begin(FetchItem item) throws IOException {
        if (item instanceof FetchItem.Fact fact) {
            return entry.item(fact);
        }
        if (item instanceof FetchItem.Bytes bytes) {
            Content content = contentOf(bytes);
            literalLeft = content.size();
            literal = literalLeft == 0 ? InputStream.nullInputStream() : content.open();
            return bytes.label() + " {" + literalLeft + "}\r\n";
        }
        return switch ((FetchItem.Outline) item) {
            case ENVELOPE -> "ENVELOPE " + layout().envelope();
            case BODY -> "BODY " + layout().bodyStructure(false);
            case BODYSTRUCTURE -> "BODYSTRUCTURE " + layout().bodyStructure(true);
        };
    }

    private Content contentOf(FetchItem.Bytes item) throws IOException {
        Section section = item.section();
        Content content = section.part().isEmpty() && section.kind() == Section.Kind.WHOLE
                ? Content.whole(source, entry.message().getSize())
                : layout().section(section);
        return item.window()
                .map(window -> content.partial(window.offset(), window.length()))
                .orElse(content);
    }

    private byte[] readLiteral() throws IOException {
        byte[] bytes = literal.readNBytes((int) Math.min(literalLeft, CHUNK));
        if (bytes.length == 0) {
            throw new IOException("Email " + entry.message().getEmailId() + " is shorter than its recorded size");
        }
        literalLeft -= bytes.length;
        if (literalLeft == 0) {
            literal.close();
        }
        return bytes;
    }

    private MessageLayout layout() throws IOException {
        if (layout == null) {
            layout = MessageLayout.scan(source);
        }
        return layout;
    }
}
