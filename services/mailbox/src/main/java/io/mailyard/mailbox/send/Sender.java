package io.mailyard.mailbox.send;

import io.mailyard.address.Address;
import io.mailyard.address.AddressException;
import io.mailyard.mailbox.store.Owner;
import io.mailyard.mailbox.store.ThreadMember;
import io.mailyard.mime.NamedAddress;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.Recipient;
import java.util.Set;
import java.util.UUID;

/**
 * An address that the caller may send as.
 *
 * @param stamp where its own copy, and any bounce, goes
 * @param addresses all that reach the same inbox, without tags
 */
record Sender(NamedAddress from, Recipient stamp, Set<String> addresses) {
    /** With any tag, in any case. */
    boolean is(String address) {
        try {
            return addresses.contains(Address.parse(address).base());
        } catch (AddressException notAnAddress) {
            return false;
        }
    }

    ThreadMember asMember(UUID emailId, EmailContent content) {
        return ThreadMember.of(emailId, Owner.of(stamp), stamp.getAddress(), content);
    }
}
