package io.mailyard.model;

import io.mailyard.address.Address;
import io.mailyard.address.AddressException;
import io.mailyard.address.DomainName;
import io.mailyard.address.TypedText;
import io.mailyard.proto.common.Reason;

/** Reads what a user typed into a request, or refuses it with the cause. */
public final class Inputs {
    private Inputs() {}

    public static Address address(String text) {
        try {
            return Address.parse(text);
        } catch (AddressException e) {
            throw Refusal.invalid(e.getMessage());
        }
    }

    public static DomainName domain(String text) {
        try {
            return DomainName.parse(text);
        } catch (AddressException e) {
            throw new Refusal(Reason.REASON_INVALID_DOMAIN, e.getMessage());
        }
    }

    /** A name that people read. It may be empty. */
    public static String label(String field, String text) {
        String label = TypedText.strip(text);
        if (label.codePointCount(0, label.length()) > 255) {
            throw Refusal.invalid(field + " can have at most 255 characters.");
        }
        if (label.chars().anyMatch(Character::isISOControl)) {
            throw Refusal.invalid(field + " cannot hold a line break or another control character.");
        }
        return label;
    }

    /** A few sentences that people read. It may be empty. */
    public static String note(String field, String text) {
        String note = TypedText.strip(text);
        if (note.codePointCount(0, note.length()) > 4_096) {
            throw Refusal.invalid(field + " can have at most 4096 characters.");
        }
        return note;
    }
}
