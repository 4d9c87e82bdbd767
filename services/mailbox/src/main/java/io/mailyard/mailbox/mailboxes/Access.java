package io.mailyard.mailbox.mailboxes;

import io.mailyard.address.Address;
import io.mailyard.address.DomainName;
import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.mailbox.store.Owner;
import io.mailyard.mailbox.store.Selection;
import io.mailyard.mailbox.store.ThreadLists;
import io.mailyard.model.Callers;
import io.mailyard.model.Ids;
import io.mailyard.model.Inputs;
import io.mailyard.model.Refusal;
import io.mailyard.model.TestAccount;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Plan;
import io.mailyard.proto.mailbox.Source;
import io.mailyard.routing.DomainRole;
import io.mailyard.routing.Operator;
import io.mailyard.routing.Router;
import io.mailyard.routing.ServedDomains;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** The one place that decides who sees which mail. What belongs to somebody else does not exist. */
@Singleton
public record Access(Router router, ServedDomains domains, Database database) {
    public static boolean sees(Caller caller, Owner owner) {
        return owner.accountId() == null
                ? !TestAccount.is(caller)
                : Callers.reaches(caller, owner.accountId(), owner.workspaceId(), owner.mailboxId());
    }

    public Uni<Selection> select(Caller caller, Source source) {
        return switch (source.getSourceCase()) {
            case ADDRESS -> inbox(caller, Inputs.address(source.getAddress()));
            case DOMAIN -> domain(caller, Inputs.domain(source.getDomain()));
            case MAILBOX_ID -> mailbox(caller, Ids.orNotFound(source.getMailboxId(), "mailbox"));
            case SOURCE_NOT_SET -> Uni.createFrom().item(owned(caller));
        };
    }

    public static Selection owned(Caller caller) {
        return Selection.ownedBy(Owner.of(caller.getAccountId(), caller.getWorkspaceId(), caller.getMailboxId()));
    }

    /** Whose entries of the mail log the caller reads: its own, and those of a disposable address that it names. */
    public Uni<List<Selection>> logged(Caller caller, Optional<Address> named) {
        List<Selection> own = Callers.isAnonymous(caller) ? List.of() : List.of(owned(caller));
        Uni<List<Selection>> disposable = named.isEmpty()
                ? Uni.createFrom().item(List.of())
                : router.role(named.get().domain())
                        .map(role -> role.equals(DomainRole.DISPOSABLE) && !role.givesToOperator(named.get())
                                ? List.of(Selection.ownedBy(Owner.NOBODY).sentTo(named.get()))
                                : List.of());
        return disposable.map(more -> {
            if (own.isEmpty() && more.isEmpty()) {
                throw Refusal.forbidden(
                        "An anonymous token reads the log of a disposable address only. Name one in address.");
            }
            return Stream.concat(own.stream(), more.stream()).toList();
        });
    }

    /** Mail that the address got under an earlier owner has another stamp, and is left out. */
    public Uni<Selection> inbox(Caller caller, Address address) {
        // Test mode catches mail to any address, whoever has that address outside test mode.
        if (TestAccount.is(caller)) {
            return Uni.createFrom().item(owned(caller).sentTo(address));
        }
        return ownMailbox(caller, address)
                .chain(mailbox -> mailbox.isPresent()
                        ? Uni.createFrom().item(mailbox.get())
                        : router.role(address.domain())
                                .map(role -> withoutMailbox(caller, address, role)
                                        .map(owner -> Selection.ownedBy(owner).sentTo(address))
                                        .orElseThrow(() -> noInbox(address))));
    }

    // Found by account, not by routing, so that a mailbox stays readable after its custom domain is removed.
    private Uni<Optional<Selection>> ownMailbox(Caller caller, Address address) {
        if (Callers.isAnonymous(caller) || domains.disposable().contains(address.domain())) {
            return Uni.createFrom().item(Optional.empty());
        }
        return Sql.of("select a.account_id, workspace_id, mailbox_id, m.address from mailbox.addresses a")
                .add("left join mailbox.mailboxes m on m.id = mailbox_id")
                .add("where a.address = ? and a.account_id = ?", address.base(), Callers.account(caller))
                .first(database, row -> row)
                .map(found -> found.map(row -> {
                    UUID id = row.getUUID("mailbox_id");
                    if (id == null || !sees(caller, Owner.of(row))) {
                        throw noInbox(address);
                    }
                    return Selection.ofMailbox(Owner.of(row), row.getString("address"))
                            .tagged(address.tag());
                }));
    }

    private Uni<Selection> mailbox(Caller caller, UUID id) {
        return Sql.of("select account_id, workspace_id, id as mailbox_id from mailbox.mailboxes where id = ?", id)
                .first(database, Owner::of)
                .map(found -> Selection.ownedBy(
                        found.filter(owner -> sees(caller, owner)).orElseThrow(() -> Ids.unknown("mailbox"))));
    }

    public Uni<Selection> thread(Caller caller, UUID id) {
        return ThreadLists.find(database, id)
                .map(found -> found.filter(thread -> sees(caller, thread.owner()))
                        .map(thread -> Selection.ownedBy(thread.owner()).inThread(thread.value()))
                        .orElseThrow(() -> Ids.unknown("thread")));
    }

    private static Refusal noInbox(Address address) {
        return Refusal.notFound(
                "There is no inbox " + address.base()
                        + ". It must be on a disposable domain (GET /v1/config), a verified domain of yours (GET /v1/domains), or be your mailbox.");
    }

    /** Whose mail the address gets when no mailbox takes it, if the caller may read that mail. */
    public static Optional<Owner> withoutMailbox(Caller caller, Address address, DomainRole role) {
        if (role.equals(DomainRole.DISPOSABLE) && !role.givesToOperator(address)) {
            return Optional.of(Owner.NOBODY);
        }
        if (Callers.isAnonymous(caller) && (role.isCustom() || role.equals(DomainRole.SHARED))) {
            throw Refusal.forbidden("An anonymous token reaches disposable addresses only.");
        }
        String account = role.givesToOperator(address) ? Operator.ACCOUNT_ID.toString() : role.ownerId();
        if (account.isEmpty() || !account.equals(caller.getAccountId())) {
            return Optional.empty();
        }
        if (!Callers.actsForAccount(caller)) {
            throw Refusal.forbidden("Mail that no mailbox takes needs a token for the whole account.");
        }
        return Optional.of(Owner.account(Callers.account(caller)));
    }

    private Uni<Selection> domain(Caller caller, DomainName domain) {
        Plan plan = caller.getPlan();
        if (plan.hasDomains() && plan.getDomains() == 0) {
            throw Refusal.planLimit(plan, 0, 0, "custom domains");
        }
        return router.role(domain).map(role -> {
            if (!role.isCustom() || !role.ownerId().equals(caller.getAccountId())) {
                throw Refusal.notFound(domain + " is not one of your verified domains.");
            }
            return owned(caller).on(domain);
        });
    }
}
