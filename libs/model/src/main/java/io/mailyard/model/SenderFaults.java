package io.mailyard.model;

/** The subjects of an UNDELIVERABLE problem whose cause is the sender. Some APIs give these a status of their own. */
public final class SenderFaults {
    public static final String PAUSED = "paused";
    public static final String ARCHIVE_FULL = "archive_full";

    private SenderFaults() {}
}
