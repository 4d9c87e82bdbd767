package io.mailyard.ingestion.grammar;

import java.util.regex.Pattern;

/** What a client calls itself in HELO or EHLO, in a form that can go into a header as it is. */
public record ClientName(String text) {
    public static final ClientName UNKNOWN = new ClientName("unknown");

    private static final Pattern HOST_OR_LITERAL = Pattern.compile("[\\w.-]{1,255}|\\[[\\w.:]{1,60}]");

    /** Printers and laptops send anything here, and RFC 5321 section 4.1.4 forbids refusing their mail for it. */
    public static ClientName of(String argument) {
        return HOST_OR_LITERAL.matcher(argument).matches() ? new ClientName(argument) : UNKNOWN;
    }
}
