package io.mailyard.settings;

/** A setting that is missing or cannot be read. It stops the start. */
public final class BadSetting extends RuntimeException {
    public BadSetting(String name, String fault) {
        super(name + ": " + fault);
    }
}
