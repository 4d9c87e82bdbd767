package io.mailyard.imap.message;

import java.util.List;

/**
 * What stands between the brackets of {@code BODY[…]} (RFC 3501 §6.4.5).
 *
 * @param part the part numbers, or none for the mail itself
 * @param fields the names that {@code HEADER.FIELDS} and {@code HEADER.FIELDS.NOT} list
 */
public record Section(List<Integer> part, Kind kind, List<String> fields) {
    public enum Kind {
        WHOLE,
        HEADER,
        HEADER_FIELDS,
        HEADER_FIELDS_NOT,
        TEXT,
        MIME
    }

    public Section {
        part = List.copyOf(part);
        fields = List.copyOf(fields);
    }
}
