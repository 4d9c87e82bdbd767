package io.mailyard.launcher.failure;

/** Ends a command. The message is all that the user sees, and says what to do. */
public class LaunchException extends RuntimeException {

    public LaunchException(String message) {
        super(message);
    }

    public LaunchException(String message, Throwable cause) {
        super(message, cause);
    }

    public int exitStatus() {
        return 1;
    }
}
