package io.mailyard.senders;

/** What was found out about one mail's sender. */
public record Findings(Result spf, Result dkim, Result dmarc) {}
