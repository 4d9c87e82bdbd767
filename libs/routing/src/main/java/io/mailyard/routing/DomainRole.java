package io.mailyard.routing;

import io.mailyard.address.Address;
import io.mailyard.proto.mail.DomainKind;

/**
 * What a domain is to this server.
 *
 * @param ownerId the account of a custom domain; else empty
 */
public record DomainRole(DomainKind kind, String ownerId) {
    public static final DomainRole FOREIGN = new DomainRole(DomainKind.DOMAIN_KIND_UNSPECIFIED, "");
    public static final DomainRole DISPOSABLE = new DomainRole(DomainKind.DOMAIN_KIND_DISPOSABLE, "");
    public static final DomainRole SHARED = new DomainRole(DomainKind.DOMAIN_KIND_SHARED, "");

    public static DomainRole ownedBy(String accountId) {
        return new DomainRole(DomainKind.DOMAIN_KIND_CUSTOM, accountId);
    }

    public boolean isCustom() {
        return !ownerId.isEmpty();
    }

    /** On a custom domain the postmaster is the domain's owner. */
    public boolean givesToOperator(Address address) {
        return (equals(DISPOSABLE) || equals(SHARED)) && Operator.NAMES.contains(address.localPart());
    }
}
