package io.mailyard.senders.lookup;

/** DNS failed, or did not answer in time. */
public final class Unanswered extends Exception {
    Unanswered(Throwable cause) {
        super(cause);
    }
}
