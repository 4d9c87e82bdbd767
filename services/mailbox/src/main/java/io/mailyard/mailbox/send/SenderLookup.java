package io.mailyard.mailbox.send;

import io.mailyard.address.Address;
import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.mailbox.mailboxes.Access;
import io.mailyard.mailbox.store.Owner;
import io.mailyard.mime.NamedAddress;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.model.SenderFaults;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Problem;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mail.DomainKind;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.routing.Route;
import io.mailyard.routing.Router;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;

/** Mail is sent only as an address that the caller may read, and whose mail the caller would receive now. */
@Singleton
record SenderLookup(Access access, Router router, Database database) {
    Uni<Sender> named(Caller caller, Address address) {
        return access.inbox(caller, address)
                .chain(inbox -> router.route(address).map(route -> stampOf(caller, address, inbox.owner(), route)))
                .chain(stamp -> describe(address, stamp));
    }

    private static Recipient stampOf(Caller caller, Address address, Owner owner, Route route) {
        if (route instanceof Route.Deliver deliver) {
            if (deliver.recipient().getDomainKind() == DomainKind.DOMAIN_KIND_DISPOSABLE && owner.mailboxId() == null) {
                throw Refusal.forbidden(
                        "Nobody owns a disposable address, so it cannot send. Make a mailbox: POST /v1/me/mailboxes.");
            }
            if (Owner.of(deliver.recipient()).equals(owner)) {
                return deliver.recipient();
            }
        }
        Problem.Builder problem = Problem.newBuilder().setReason(Reason.REASON_UNDELIVERABLE);
        if (route == Route.Refuse.PAUSED) {
            problem.setSubject(SenderFaults.PAUSED).setMessage(address + " is paused, and cannot send.");
        } else if (route == Route.Refuse.ARCHIVE_FULL) {
            problem.setSubject(SenderFaults.ARCHIVE_FULL)
                    .setLimit(caller.getPlan().getArchiveBytes())
                    .setMessage(address + " cannot send while the account's archive quota is used up.");
        } else {
            problem.setMessage(address + " cannot send, since its domain is no longer yours.");
        }
        throw new Refusal(problem.build());
    }

    private Uni<Sender> describe(Address address, Recipient stamp) {
        return Sql.of("select display_name, array[address, canonical_address] from mailbox.mailboxes")
                .add("where id = ?", Ids.orNull(stamp.getMailboxId()))
                .first(
                        database,
                        row -> new Sender(
                                new NamedAddress(address.toString(), row.getString(0)),
                                stamp,
                                Set.copyOf(List.of(row.getArrayOfStrings(1)))))
                .map(mailbox -> mailbox.orElseGet(
                        () -> new Sender(new NamedAddress(address.toString(), ""), stamp, Set.of(address.base()))));
    }
}
