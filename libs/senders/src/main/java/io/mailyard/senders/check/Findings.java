package io.mailyard.senders.check;

import io.mailyard.senders.Result;

/** What was found out about one mail's sender. */
public record Findings(Result spf, Result dkim, Result dmarc) {}
