package io.mailyard.imap.message;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** Where the parts of a mail lie and what their headers say. It holds no body, and is immutable. */
public final class MessageLayout {
    private final MailSource source;
    private final Part mail;

    private MessageLayout(MailSource source, Part mail) {
        this.source = source;
        this.mail = mail;
    }

    /**
     * Reads the mail once.
     *
     * @throws IOException only when the source fails, never because of what the mail holds
     */
    public static MessageLayout scan(MailSource source) throws IOException {
        try (InputStream raw = source.open()) {
            return new MessageLayout(source, PartScanner.scan(raw));
        }
    }

    /** The value of ENVELOPE, a char for each byte. It may hold literals. */
    public String envelope() {
        return Envelope.of(mail);
    }

    /** The value of BODYSTRUCTURE if extended, else of BODY, a char for each byte. It may hold literals. */
    public String bodyStructure(boolean extended) {
        return BodyStructure.of(mail, extended);
    }

    /** The bytes of a section as they are stored; none if the mail has no such section. */
    public Content section(Section section) {
        if (section.part().isEmpty()) {
            return ofMessage(mail, section);
        }
        Part part = mail;
        List<Part> numbered = mail.partsAsMessage();
        for (int number : section.part()) {
            if (number < 1 || number > numbered.size()) {
                return Content.EMPTY;
            }
            part = numbered.get(number - 1);
            numbered = part.subparts();
        }
        return switch (section.kind()) {
            case WHOLE -> body(part);
            case MIME -> header(part);
            case HEADER, HEADER_FIELDS, HEADER_FIELDS_NOT, TEXT ->
                part.isMessage() ? ofMessage(part.enclosed(), section) : Content.EMPTY;
        };
    }

    private Content ofMessage(Part message, Section section) {
        return switch (section.kind()) {
            case WHOLE -> range(message.head().start(), message.end());
            case HEADER -> header(message);
            case HEADER_FIELDS -> Content.of(message.head().only(section.fields()));
            case HEADER_FIELDS_NOT -> Content.of(message.head().without(section.fields()));
            case TEXT -> body(message);
            case MIME -> Content.EMPTY;
        };
    }

    private Content header(Part part) {
        return range(part.head().start(), part.head().end());
    }

    private Content body(Part part) {
        return range(part.head().end(), part.end());
    }

    private Content range(MailOffset from, MailOffset to) {
        return new Content(source, from.offset(), to.offset() - from.offset());
    }
}
