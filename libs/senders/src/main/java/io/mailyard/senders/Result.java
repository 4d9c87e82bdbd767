package io.mailyard.senders;

/** The outcome of one method, in the words of RFC 8601 section 2.7. */
public enum Result {
    NONE,
    PASS,
    FAIL,
    SOFTFAIL,
    NEUTRAL,
    POLICY,
    TEMPERROR,
    PERMERROR
}
