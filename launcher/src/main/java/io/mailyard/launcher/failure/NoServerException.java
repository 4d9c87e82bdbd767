package io.mailyard.launcher.failure;

/** No server runs, or it does not answer. Its own exit status lets a test tell this from "no mail came". */
public final class NoServerException extends LaunchException {
    /** As a service's status command gives it in the Linux Standard Base. */
    private static final int EXIT_STATUS = 3;

    public NoServerException(String message) {
        super(message);
    }

    @Override
    public int exitStatus() {
        return EXIT_STATUS;
    }
}
