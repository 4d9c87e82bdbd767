package io.mailyard.mailports.login;

import io.mailyard.address.Address;
import io.mailyard.address.AddressException;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mailbox.MailboxInfo;
import java.util.List;

/** A mail client that has logged in as one mailbox. */
public record Login(Caller caller, MailboxInfo mailbox, String tokenHash) {
    /** Whether the address is one of the mailbox's, with any tag and in any case. */
    public boolean owns(String address) {
        try {
            return List.of(mailbox.getAddress(), mailbox.getCanonicalAddress())
                    .contains(Address.parse(address).base());
        } catch (AddressException notAnAddress) {
            return false;
        }
    }
}
