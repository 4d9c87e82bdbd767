package io.mailyard.mailbox.mailboxes;

import io.mailyard.async.Unis;
import io.mailyard.database.CacheInvalidator;
import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.database.Transaction;
import io.mailyard.proto.common.Plan;
import io.mailyard.proto.mailbox.LookUpAddressResponse;
import io.mailyard.redis.CacheKey;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table of addresses, which makes them unique and tells routing who has them. */
@Singleton
record AddressTable(Database database, MailboxRepository mailboxes, CacheInvalidator cache) {
    /** Says whether the address was free, or the account's own retired one. */
    Uni<Boolean> claim(String address, MailboxDomain domain, Mailbox mailbox, Transaction transaction) {
        return Sql.of(
                        "insert into mailbox.addresses as old values (?, ?, ?, ?)",
                        address,
                        domain.ownerId(),
                        mailbox.accountId,
                        mailbox.id)
                .add("on conflict (address, domain_owner) do update set mailbox_id = excluded.mailbox_id")
                .add("where old.mailbox_id is null and old.account_id = excluded.account_id")
                .update(transaction)
                .map(rows -> rows == 1)
                .call(claimed -> claimed
                        ? cache.outdate(transaction, List.of(CacheKey.address(address, domain.ownerId())))
                        : Unis.done());
    }

    Uni<Boolean> isFree(String address, MailboxDomain domain, UUID account) {
        return Sql.of("select mailbox_id is null and account_id is not distinct from ? from mailbox.addresses", account)
                .add("where address = ? and domain_owner = ?", address, domain.ownerId())
                .first(database, row -> row.getBoolean(0))
                .map(free -> free.orElse(true));
    }

    /** Each address may be on either kind of domain; outdating a key that does not exist does no harm. */
    Uni<Void> outdate(Mailbox mailbox, Transaction transaction) {
        return cache.outdate(
                transaction,
                Stream.of(mailbox.address, mailbox.canonicalAddress)
                        .flatMap(address -> Stream.of(
                                CacheKey.address(address, ""), CacheKey.address(address, mailbox.accountId.toString())))
                        .toList());
    }

    Uni<LookUpAddressResponse> lookUp(String address, String domainOwnerId) {
        return Sql.of(
                        "select mailbox_id from mailbox.addresses where address = ? and domain_owner = ?",
                        address,
                        domainOwnerId)
                .first(database, row -> row)
                .chain(entry -> entry.isEmpty()
                        ? Uni.createFrom().item(LookUpAddressResponse.getDefaultInstance())
                        : holder(entry.get().getUUID(0)));
    }

    private Uni<LookUpAddressResponse> holder(@Nullable UUID id) {
        Uni<Mailbox> found =
                id == null ? Uni.createFrom().nullItem() : Panache.withSession(() -> mailboxes.findById(id));
        return found.map(mailbox -> mailbox == null
                ? LookUpAddressResponse.newBuilder().setRetired(true).build()
                : LookUpAddressResponse.newBuilder()
                        // Read from the cache for every recipient, so it is kept small.
                        .setMailbox(mailbox.describe(Plan.getDefaultInstance()).toBuilder()
                                .clearMetadata())
                        .build());
    }
}
