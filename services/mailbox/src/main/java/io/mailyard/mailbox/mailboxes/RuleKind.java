package io.mailyard.mailbox.mailboxes;

/** Which mail a contact rule is about. */
public enum RuleKind {
    INCOMING,
    OUTGOING,
    /** Incoming mail that answers a mail which its inbox sent. */
    REPLY;

    static RuleKind of(boolean outgoing, boolean replies) {
        return outgoing ? OUTGOING : replies ? REPLY : INCOMING;
    }
}
