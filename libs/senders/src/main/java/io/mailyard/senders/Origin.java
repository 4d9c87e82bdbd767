package io.mailyard.senders;

import io.mailyard.address.DomainName;
import java.net.InetAddress;
import java.util.Optional;

/**
 * What SMTP knows of where a mail comes from.
 *
 * @param mailFrom empty for the null sender
 */
public record Origin(InetAddress client, String helo, String mailFrom) {
    /** The MAIL FROM identity of RFC 7208 section 2.4. Empty unless it has a fully qualified name (section 4.3). */
    public Optional<DomainName> domain() {
        int at = mailFrom.lastIndexOf('@');
        if (at < 0 && !mailFrom.isEmpty()) {
            return Optional.empty();
        }
        return Domains.parse(mailFrom.isEmpty() ? helo : mailFrom.substring(at + 1));
    }

    public String localPart() {
        int at = mailFrom.lastIndexOf('@');
        return at > 0 ? mailFrom.substring(0, at) : "postmaster";
    }
}
