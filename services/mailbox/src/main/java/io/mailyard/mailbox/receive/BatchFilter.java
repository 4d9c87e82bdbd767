package io.mailyard.mailbox.receive;

import io.mailyard.database.Transaction;
import io.mailyard.mailbox.store.Emails;
import io.mailyard.mailbox.store.Owner;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * Decides which emails of a batch are stored and how, by what the database says at that moment.
 *
 * @param mailboxes each mailbox of the batch that still exists
 */
record BatchFilter(Emails.Known known, Map<UUID, MailboxPolicy> mailboxes) {
    static Uni<BatchFilter> load(Transaction transaction, List<IncomingEmail> batch) {
        Set<UUID> accounts = batch.stream()
                .map(email -> email.owner().accountId())
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        return Uni.combine()
                .all()
                .unis(
                        Emails.known(
                                transaction,
                                batch.stream().map(IncomingEmail::id).toList(),
                                accounts),
                        MailboxPolicy.load(transaction, batch))
                .with(BatchFilter::new);
    }

    /** Each that is new, once, at positions from {@code first} on. */
    List<FilteredEmail> newAmong(List<IncomingEmail> batch, long first) {
        Set<UUID> taken = new HashSet<>(known.emails());
        List<FilteredEmail> fresh = new ArrayList<>();
        for (IncomingEmail email : batch) {
            if (taken.add(email.id())) {
                fresh.add(filter(email, first + fresh.size()));
            }
        }
        return fresh;
    }

    private FilteredEmail filter(IncomingEmail email, long position) {
        Owner owner = email.owner();
        MailboxPolicy policy = mailboxes.get(owner.mailboxId());
        boolean ownerGone =
                (owner.accountId() != null && known.deletedAccounts().contains(owner.accountId()))
                        || (owner.mailboxId() != null && policy == null);
        return policy == null || ownerGone
                ? new FilteredEmail(email, position, false, ownerGone)
                : new FilteredEmail(policy.restamp(email), position, policy.blocks(email), false);
    }
}
