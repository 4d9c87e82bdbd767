package io.mailyard.mailbox.mailboxes;

import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.mailbox.store.Owner;
import io.mailyard.model.Ids;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.routing.Recipients;
import io.mailyard.routing.Retention;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.OptionalLong;
import java.util.UUID;

/** For mail that an inbox's reader puts there, and that so is not routed. */
@Singleton
public record OwnInboxes(Database database, Retention retention) {
    /** The stamp, within the caller's plan. The address counts only where the owner has no mailbox. */
    public Uni<Recipient> stamp(Caller caller, Owner owner, String address) {
        Recipient.Builder stamp = Recipient.newBuilder()
                .setAddress(address)
                .setAccountId(Ids.orEmpty(owner.accountId()))
                .setWorkspaceId(Ids.orEmpty(owner.workspaceId()))
                .setMailboxId(Ids.orEmpty(owner.mailboxId()));
        if (owner.accountId() == null) {
            return Uni.createFrom()
                    .item(stamp.setRetentionSeconds(retention.disposable().toSeconds())
                            .build());
        }
        Uni<Recipient.Builder> kept = owner.mailboxId() == null
                ? Uni.createFrom()
                        .item(stamp.setRetentionSeconds(retention.catchAll().toSeconds()))
                : Sql.of("select address, retention_seconds from mailbox.mailboxes where id = ?", owner.mailboxId())
                        .first(
                                database,
                                row -> Recipients.keptFor(
                                        row.getLong("retention_seconds"), stamp.setAddress(row.getString("address"))))
                        .map(found -> found.orElseThrow(() -> Ids.unknown("mailbox")));
        return kept.map(
                unlimited -> Recipients.limitedBy(caller.getPlan(), unlimited).build());
    }

    /** The bytes that are left of the archive quota, which may be below zero. Empty if mail with this stamp has no such limit. */
    public Uni<OptionalLong> archiveRoom(Recipient stamp) {
        return stamp.hasArchiveQuotaBytes() && Recipients.isArchived(stamp)
                ? ArchiveQuotaUsage.of(database, UUID.fromString(stamp.getAccountId()))
                        .map(used -> OptionalLong.of(stamp.getArchiveQuotaBytes() - used))
                : Uni.createFrom().item(OptionalLong.empty());
    }
}
