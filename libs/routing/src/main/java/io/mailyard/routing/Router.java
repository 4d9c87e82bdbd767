package io.mailyard.routing;

import io.mailyard.address.Address;
import io.mailyard.proto.mail.DomainKind;
import io.mailyard.proto.mail.Recipient;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Decides whose mail an address receives. SMTP asks at RCPT, and reads ask again, so the two cannot disagree. */
@Singleton
public final class Router {
    private final ServedDomains domains;

    public Router(ServedDomains domains) {
        this.domains = domains;
    }

    /** Fails only when the answer cannot be had now, which must never be told as "no such mailbox". */
    public Uni<Route> route(Address address) {
        return Uni.createFrom().item(decide(address));
    }

    private Route decide(Address address) {
        boolean shared = domains.shared().contains(address.domain());
        if (!shared && !domains.capturesAll() && !domains.disposable().contains(address.domain())) {
            return Route.Refuse.FOREIGN_DOMAIN;
        }
        Recipient.Builder recipient = Recipient.newBuilder()
                .setAddress(address.base())
                .setTag(address.tag())
                .setDomainKind(shared ? DomainKind.DOMAIN_KIND_SHARED : DomainKind.DOMAIN_KIND_DISPOSABLE);
        if (Operator.NAMES.contains(address.localPart())) {
            return new Route.Deliver(
                    recipient.setAccountId(Operator.ACCOUNT_ID.toString()).build());
        }
        return shared ? Route.Refuse.NO_SUCH_MAILBOX : new Route.Deliver(recipient.build());
    }
}
