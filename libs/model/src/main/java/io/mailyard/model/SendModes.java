package io.mailyard.model;

import io.mailyard.proto.mailbox.SendMode;
import java.util.Objects;
import java.util.stream.Stream;

/** A mailbox's send_mode as the APIs and the audit log word it. */
public final class SendModes {
    private SendModes() {}

    public static String word(SendMode mode) {
        return switch (mode) {
            case SEND_MODE_UNSPECIFIED -> "open";
            case SEND_MODE_APPROVAL -> "approval";
            case SEND_MODE_ALLOWLIST, UNRECOGNIZED -> "allowlist";
        };
    }

    public static SendMode parse(String word) {
        return Stream.of(SendMode.SEND_MODE_UNSPECIFIED, SendMode.SEND_MODE_ALLOWLIST, SendMode.SEND_MODE_APPROVAL)
                .filter(mode -> word(mode).equalsIgnoreCase(word.strip()))
                .findFirst()
                .orElseThrow(() -> Refusal.invalid("send_mode must be open, allowlist or approval."));
    }

    /** One from a newer release allows the least. */
    public static SendMode ofNumber(int number) {
        return Objects.requireNonNullElse(SendMode.forNumber(number), SendMode.SEND_MODE_ALLOWLIST);
    }
}
