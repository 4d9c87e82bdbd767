package io.mailyard.senders.header;

/**
 * One header field as it was sent, with a char for each byte.
 *
 * @param name in lower case
 * @param text name, colon and value, folded with CRLF, and without the last line's end
 */
public record Field(String name, String text) {
    public String value() {
        return text.substring(text.indexOf(':') + 1);
    }
}
