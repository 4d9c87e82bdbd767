package io.mailyard.launcher.failure;

/** A command line that cannot be understood. */
public final class UsageException extends LaunchException {

    public UsageException(String problem) {
        super(problem + ". See mailyard --help.");
    }

    @Override
    public int exitStatus() {
        return 2;
    }
}
