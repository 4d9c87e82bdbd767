package io.mailyard.imap.grammar;

import io.mailyard.imap.message.Section;
import java.util.Optional;

/** One thing that FETCH asks of a message (RFC 3501 section 6.4.5). */
public sealed interface FetchItem {

    /** What is known without reading the message. */
    enum Fact implements FetchItem {
        UID,
        FLAGS,
        INTERNALDATE,
        RFC822_SIZE
    }

    enum Outline implements FetchItem {
        ENVELOPE,
        BODY,
        BODYSTRUCTURE
    }

    /**
     * Bytes of the message.
     *
     * @param label what the response calls them
     * @param peek whether the message stays unseen
     */
    record Bytes(String label, Section section, boolean peek, Optional<Window> window) implements FetchItem {}

    record Window(long offset, long length) {}
}
