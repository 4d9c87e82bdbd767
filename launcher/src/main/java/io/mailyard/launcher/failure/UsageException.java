package io.mailyard.launcher.failure;

/** A command line that cannot be understood. The message gets the pointer to the command's help added. */
public final class UsageException extends LaunchException {
    public static final int EXIT_STATUS = 2;

    public UsageException(String problem) {
        super(problem);
    }

    @Override
    public int exitStatus() {
        return EXIT_STATUS;
    }
}
