package io.mailyard.mime.links;

import java.util.Locale;

/**
 * The one link that a mail asks its reader to open.
 *
 * @param text its label, or "" for a bare URL
 */
public record ActionLink(String url, String text, Kind kind) {
    /** What opening it does. */
    public enum Kind {
        VERIFY,
        RESET,
        LOGIN,
        INVITE,
        OTHER;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
