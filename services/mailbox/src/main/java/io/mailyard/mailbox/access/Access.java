package io.mailyard.mailbox.access;

import io.mailyard.address.Address;
import io.mailyard.address.AddressException;
import io.mailyard.platform.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.routing.Route;
import io.mailyard.routing.Router;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;

/** The one place that decides who sees which mail. What a caller may not see does not exist. */
@Singleton
public final class Access {
    private final Router router;

    Access(Router router) {
        this.router = router;
    }

    public static boolean sees(Caller caller, Owner owner) {
        return owner.accountId() == null || owner.accountId().toString().equals(caller.getAccountId());
    }

    /** The mail that this address receives now. Mail it got under an earlier owner has another stamp. */
    public Uni<Selection> inbox(Caller caller, String text) {
        Address address = parse(text);
        return recipient(caller, address)
                .map(found -> found.map(Selection::new)
                        .orElseThrow(() -> Refusal.notFound("There is no inbox " + address.base()
                                + ". GET /v1/config lists the domains of this server.")));
    }

    /** The stamp that mail to this address would get, if the caller could read that mail. */
    public Uni<Optional<Recipient>> recipient(Caller caller, Address address) {
        return router.route(address)
                .map(route -> route instanceof Route.Deliver deliver && sees(caller, Owner.of(deliver.recipient()))
                        ? Optional.of(deliver.recipient())
                        : Optional.empty());
    }

    private static Address parse(String text) {
        try {
            return Address.parse(text);
        } catch (AddressException e) {
            throw Refusal.invalid(e.getMessage());
        }
    }
}
