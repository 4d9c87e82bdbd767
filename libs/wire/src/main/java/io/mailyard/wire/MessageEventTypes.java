package io.mailyard.wire;

import io.mailyard.model.Refusal;
import java.util.List;
import java.util.Locale;

/** The vendors call {@code message.received} what {@code /v1} calls {@code email.received}, and so on. */
public final class MessageEventTypes {
    private MessageEventTypes() {}

    public static String fromOurs(String type) {
        return type.replace("email.", "message.");
    }

    /** Refuses a type that is not among the vendor's, and names the field. */
    public static String toOurs(String field, String typed, List<String> vendors) {
        String type = typed.strip().toLowerCase(Locale.ROOT);
        if (!vendors.contains(type)) {
            throw Refusal.invalid(field + " may hold " + String.join(", ", vendors) + ".");
        }
        return type.replace("message.", "email.");
    }
}
