package io.mailyard.ingestion.session;

/** There is nobody left to answer. If that is our doing, the client has been told why. */
public final class SessionEndedException extends RuntimeException {
    SessionEndedException() {
        super("The SMTP session has ended", null, false, false);
    }
}
