package io.mailyard.client;

import org.jspecify.annotations.Nullable;

/** Mailyard refused a call, or could not be reached or started. */
public final class MailyardException extends RuntimeException {
    public MailyardException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
