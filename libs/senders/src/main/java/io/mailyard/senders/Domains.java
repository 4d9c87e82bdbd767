package io.mailyard.senders;

import io.mailyard.address.AddressException;
import io.mailyard.address.DomainName;
import java.util.Optional;

/** Reads the domains that strangers write. */
public final class Domains {
    private Domains() {}

    /** Empty for anything but a name of two labels or more. Unicode becomes {@code xn--}, as RFC 8616 asks. */
    public static Optional<DomainName> parse(String text) {
        try {
            return Optional.of(DomainName.parse(text))
                    .filter(name -> name.ascii().contains("."));
        } catch (AddressException notADomain) {
            return Optional.empty();
        }
    }
}
