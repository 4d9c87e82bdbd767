package io.mailyard.mailbox.send;

import io.mailyard.address.Address;
import io.mailyard.async.Unis;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.routing.OutboundMode;
import io.mailyard.routing.Route;
import io.mailyard.routing.Router;
import io.smallrye.mutiny.Uni;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A mail's recipients, each once, as SMTP would route them.
 *
 * @param local each with the address as the sender wrote it
 */
record RoutedRecipients(Map<Recipient, String> local, List<String> outside) {
    /** Refuses all if one is refused. */
    static Uni<RoutedRecipients> of(List<String> addresses, Router router, OutboundMode outbound) {
        Map<Recipient, String> local = new LinkedHashMap<>();
        Map<Address, String> outside = new LinkedHashMap<>();
        return Unis.inTurn(
                        addresses,
                        written -> router.route(Address.parse(written)).invoke(route -> {
                            if (route instanceof Route.Deliver deliver) {
                                local.putIfAbsent(deliver.recipient(), written);
                            } else if (route == Route.Refuse.FOREIGN_DOMAIN && !outbound.isOff()) {
                                outside.putIfAbsent(Address.parse(written), written);
                            } else {
                                throw undeliverable(whyNot(written, (Route.Refuse) route));
                            }
                        }))
                .map(all -> new RoutedRecipients(local, List.copyOf(outside.values())));
    }

    /** Likewise, for a mail that may not leave its sender's workspace. */
    static Uni<List<Recipient>> inWorkspace(List<String> addresses, Router router, String workspaceId) {
        return Unis.inTurn(
                        addresses,
                        written -> router.route(Address.parse(written)).map(route -> {
                            if (route instanceof Route.Deliver deliver
                                    && deliver.recipient().getWorkspaceId().equals(workspaceId)) {
                                return deliver.recipient();
                            }
                            // One sentence for every cause, so that it tells nothing about other workspaces.
                            throw undeliverable(
                                    written + " is not a mailbox of this workspace that can receive mail now.");
                        }))
                .map(recipients -> recipients.stream().distinct().toList());
    }

    private static String whyNot(String address, Route.Refuse why) {
        return switch (why) {
            case FOREIGN_DOMAIN -> OutboundMode.whyNot(address);
            case NO_SUCH_MAILBOX -> "There is no mailbox " + address + ".";
            case PAUSED -> "The mailbox " + address + " is paused.";
            case ARCHIVE_FULL -> "The archive quota of " + address + " is used up for now.";
        };
    }

    private static Refusal undeliverable(String why) {
        return new Refusal(Reason.REASON_UNDELIVERABLE, why + " Nothing was sent.");
    }
}
