package io.mailyard.mailbox.mailboxes;

import io.mailyard.address.DomainName;

/**
 * A domain on which the caller may have mailboxes.
 *
 * @param ownerId the caller's account for a custom domain; empty for a shared one
 */
record MailboxDomain(DomainName domain, String ownerId) {
    String address(String localPart) {
        return localPart + "@" + domain;
    }
}
