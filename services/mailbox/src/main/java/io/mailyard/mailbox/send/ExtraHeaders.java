package io.mailyard.mailbox.send;

import io.mailyard.mime.Header;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mailbox.Draft;
import java.util.List;
import java.util.regex.Pattern;

/** The header fields that a sender may add: none that says whom a mail is from or for, or how it is built or checked. */
final class ExtraHeaders {
    private static final int MOST = 50;
    private static final int LONGEST_VALUE = 2_000;

    /** RFC 5322 section 3.6.8. */
    private static final Pattern NAME = Pattern.compile("[!-9;-~]{1,76}");

    private static final Pattern OURS = Pattern.compile(
            "(?i)from|sender|to|cc|bcc|reply-to|subject|date|message-id|in-reply-to|references"
                    + "|mime-version|content-.*|resent-.*|return-path|received(-spf)?|dkim-signature|arc-.*|authentication-results");

    private ExtraHeaders() {}

    static List<Header> of(Draft draft) {
        if (draft.getHeadersCount() > MOST) {
            throw Refusal.invalid("A mail can have " + MOST + " further headers.");
        }
        return draft.getHeadersList().stream()
                .map(header -> checked(header.getName().strip(), header.getValue(), draft))
                .toList();
    }

    private static Header checked(String name, String value, Draft draft) {
        if (!NAME.matcher(name).matches()) {
            throw Refusal.invalid("A header's name is 1 to 76 ASCII characters, with no space or colon.");
        }
        if (OURS.matcher(name).matches() || (draft.getAutomated() && name.equalsIgnoreCase("Auto-Submitted"))) {
            throw Refusal.invalid(
                    "Mailyard writes the header " + name + " itself. Use the field or the route that is meant for it.");
        }
        if (value.length() > LONGEST_VALUE) {
            throw Refusal.invalid("The header " + name + " can have " + LONGEST_VALUE + " characters.");
        }
        return new Header(name, value);
    }
}
