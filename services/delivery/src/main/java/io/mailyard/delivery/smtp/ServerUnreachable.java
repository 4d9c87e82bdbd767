package io.mailyard.delivery.smtp;

/** A server did not get as far as hearing of the mail, so another may be tried. */
final class ServerUnreachable extends Exception {
    private final transient Outcome outcome;

    ServerUnreachable(Outcome outcome) {
        super(outcome.detail(), null, false, false);
        this.outcome = outcome;
    }

    Outcome outcome() {
        return outcome;
    }
}
