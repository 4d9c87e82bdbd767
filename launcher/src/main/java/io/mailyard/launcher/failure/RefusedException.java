package io.mailyard.launcher.failure;

/** The server refused a call. Its own exit status keeps a wrong token or address from passing for "no mail came". */
public final class RefusedException extends LaunchException {
    private static final int EXIT_STATUS = 4;

    public RefusedException(String message) {
        super(message);
    }

    @Override
    public int exitStatus() {
        return EXIT_STATUS;
    }
}
