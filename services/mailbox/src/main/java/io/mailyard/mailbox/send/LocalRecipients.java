package io.mailyard.mailbox.send;

import io.mailyard.address.Address;
import io.mailyard.mailbox.owned.Mailbox;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.Unis;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.routing.Realm;
import io.mailyard.routing.Route;
import io.mailyard.routing.Router;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

/** Routes the parties of a mail that is sent through the API, as SMTP would. */
@Singleton
final class LocalRecipients {
    private final Router router;

    LocalRecipients(Router router) {
        this.router = router;
    }

    /** Mail is sent only as an address that the account owns now: a mailbox outlives its custom domain. */
    Uni<Realm> checkSender(Mailbox sender) {
        if (sender.paused) {
            throw undeliverable(sender.address + " is paused, and cannot send.");
        }
        return router.realm(Address.parse(sender.address).domain()).invoke(realm -> {
            if (!realm.equals(Realm.SHARED) && !realm.ownerId().equals(sender.accountId.toString())) {
                throw undeliverable("The domain of " + sender.address + " is no longer yours.");
            }
        });
    }

    /** Refuses all if one is refused. A recipient named twice gets one copy. */
    Uni<List<Recipient>> inWorkspaceOf(Mailbox sender, List<Address> addresses) {
        return Unis.inTurn(
                        addresses, address -> router.route(address).map(route -> recipientOf(route, address, sender)))
                .map(recipients -> recipients.stream().distinct().toList());
    }

    private static Recipient recipientOf(Route route, Address address, Mailbox sender) {
        if (route instanceof Route.Deliver deliver
                && deliver.recipient().getWorkspaceId().equals(sender.workspaceId.toString())) {
            return deliver.recipient();
        }
        // One sentence for every cause, so that it tells nothing about other workspaces.
        throw undeliverable(
                address + " is not a mailbox of this workspace that can receive mail now. Nothing was sent.");
    }

    private static Refusal undeliverable(String message) {
        return new Refusal(Reason.REASON_UNDELIVERABLE, message);
    }
}
