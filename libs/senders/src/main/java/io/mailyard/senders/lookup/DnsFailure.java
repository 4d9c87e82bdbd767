package io.mailyard.senders.lookup;

/** DNS failed, or did not answer in time. */
public final class DnsFailure extends Exception {
    DnsFailure(Throwable cause) {
        super(cause);
    }
}
