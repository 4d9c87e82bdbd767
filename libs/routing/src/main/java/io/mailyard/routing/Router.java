package io.mailyard.routing;

import io.mailyard.address.Address;
import io.mailyard.address.DomainName;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.proto.mailbox.LookUpAddressResponse;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Decides whose mail an address receives, and for how long it is kept. */
@Singleton
public record Router(ServedDomains domains, Retention retention, Directory directory) {
    /** The server's own domains need no look-up, so disposable mail flows whichever service is down. */
    public Uni<DomainRole> role(DomainName domain) {
        if (domains.disposable().contains(domain)) {
            return Uni.createFrom().item(DomainRole.DISPOSABLE);
        }
        if (domains.shared().contains(domain)) {
            return Uni.createFrom().item(DomainRole.SHARED);
        }
        return directory.domain(domain).map(custom -> {
            if (!custom.getAccountId().isEmpty()) {
                return DomainRole.ownedBy(custom.getAccountId());
            }
            return domains.capturesAll() && !custom.getEverRegistered() ? DomainRole.DISPOSABLE : DomainRole.FOREIGN;
        });
    }

    /** Fails only when the answer cannot be had now, which must never be told as "no such mailbox". */
    public Uni<Route> route(Address address) {
        return role(address.domain()).chain(role -> route(address, role));
    }

    private Uni<Route> route(Address address, DomainRole role) {
        Recipient.Builder recipient = Recipient.newBuilder()
                .setAddress(address.base())
                .setTag(address.tag())
                .setDomainKind(role.kind());
        if (role.givesToOperator(address)) {
            return deliver(recipient
                    .setAccountId(Operator.ACCOUNT_ID.toString())
                    .setRetentionSeconds(retention.catchAll().toSeconds()));
        }
        return switch (role.kind()) {
            case DOMAIN_KIND_DISPOSABLE ->
                deliver(recipient.setRetentionSeconds(retention.disposable().toSeconds()));
            case DOMAIN_KIND_CUSTOM, DOMAIN_KIND_SHARED ->
                directory.address(address.base(), role.ownerId()).chain(found -> toOwner(recipient, role, found));
            default -> refuse(Route.Refuse.FOREIGN_DOMAIN);
        };
    }

    private Uni<Route> toOwner(Recipient.Builder recipient, DomainRole role, LookUpAddressResponse found) {
        if (!found.hasMailbox()) {
            return role.isCustom() && !found.getRetired()
                    ? withinPlan(recipient
                            .setAccountId(role.ownerId())
                            .setRetentionSeconds(retention.catchAll().toSeconds()))
                    : refuse(Route.Refuse.NO_SUCH_MAILBOX);
        }
        MailboxInfo mailbox = found.getMailbox();
        if (mailbox.getPaused()) {
            return refuse(Route.Refuse.PAUSED);
        }
        if (mailbox.hasRetentionSeconds()) {
            recipient.setRetentionSeconds(mailbox.getRetentionSeconds());
        }
        return withinPlan(recipient
                .setAddress(mailbox.getAddress())
                .setAccountId(mailbox.getAccountId())
                .setWorkspaceId(mailbox.getWorkspaceId())
                .setMailboxId(mailbox.getId()));
    }

    private Uni<Route> withinPlan(Recipient.Builder recipient) {
        return directory
                .plan(recipient.getAccountId())
                .chain(plan -> plan.isPresent()
                        ? withinArchive(Recipients.limitedBy(plan.get(), recipient))
                        : refuse(Route.Refuse.NO_SUCH_MAILBOX));
    }

    private Uni<Route> withinArchive(Recipient.Builder recipient) {
        if (!recipient.hasArchiveQuotaBytes() || !Recipients.isArchived(recipient)) {
            return deliver(recipient);
        }
        return directory
                .archiveUse(recipient.getAccountId())
                .chain(used -> used < recipient.getArchiveQuotaBytes()
                        ? deliver(recipient)
                        : refuse(Route.Refuse.ARCHIVE_FULL));
    }

    private static Uni<Route> deliver(Recipient.Builder recipient) {
        return Uni.createFrom().item(new Route.Deliver(recipient.build()));
    }

    private static Uni<Route> refuse(Route.Refuse why) {
        return Uni.createFrom().item(why);
    }
}
