package io.mailyard.launcher.failure;

/** An application's refusal of a setting, which no restart can mend. */
public final class BadSettingException extends LaunchException {

    /** EX_CONFIG of sysexits.h. */
    public static final int EXIT_STATUS = 78;

    public static final String PREFIX = "Bad setting: ";

    public BadSettingException(String line) {
        super(line);
    }

    @Override
    public int exitStatus() {
        return EXIT_STATUS;
    }
}
