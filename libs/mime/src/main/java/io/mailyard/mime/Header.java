package io.mailyard.mime;

/** A header field, unfolded and decoded. The name keeps the sender's case. */
public record Header(String name, String value) {}
