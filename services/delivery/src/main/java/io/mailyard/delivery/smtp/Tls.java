package io.mailyard.delivery.smtp;

/** How a connection is to be protected. */
enum Tls {
    NONE,
    /** STARTTLS where it is offered, with any certificate (RFC 7435): that is still better than plain text. */
    OPPORTUNISTIC,
    /** STARTTLS, with a trusted certificate for the server's name, or no mail. */
    REQUIRED,
    /** TLS from the first byte (RFC 8314), with a trusted certificate for the server's name. */
    IMPLICIT,
    /** Likewise, with any certificate. */
    IMPLICIT_UNVERIFIED;

    boolean isImplicit() {
        return this == IMPLICIT || this == IMPLICIT_UNVERIFIED;
    }

    boolean isVerified() {
        return this == REQUIRED || this == IMPLICIT;
    }
}
