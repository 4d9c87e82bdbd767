package io.mailyard.mailbox.receive;

import io.mailyard.database.Transaction;
import io.mailyard.mailbox.store.Emails;
import io.smallrye.mutiny.Uni;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/**
 * Decides which emails of a batch are stored and how, by what the database says at that moment.
 *
 * @param known the emails that are stored, or were and have been removed
 * @param imported the import keys that the inbox has. A batch that is imported is for one inbox
 * @param mailboxes each mailbox of the batch that still exists
 */
record BatchFilter(Set<UUID> known, List<UUID> imported, Map<UUID, MailboxPolicy> mailboxes, BatchRules rules) {
    static Uni<BatchFilter> load(Transaction transaction, List<IncomingEmail> batch) {
        List<UUID> keys =
                batch.stream().flatMap(email -> email.importKey().stream()).toList();
        return Uni.combine()
                .all()
                .unis(
                        Emails.known(
                                transaction,
                                batch.stream().map(IncomingEmail::id).toList()),
                        keys.isEmpty()
                                ? Uni.createFrom().item(keys)
                                : Emails.importedAmong(transaction, batch.get(0).address(), keys),
                        MailboxPolicy.load(transaction, batch),
                        BatchRules.load(transaction, batch))
                .with(BatchFilter::new);
    }

    /** Each that is new, once. The record of a release holds no mail, and only has its email announced. */
    List<FilteredEmail> newAmong(List<IncomingEmail> batch) {
        Set<UUID> taken = new HashSet<>(known);
        return batch.stream()
                .filter(email -> !email.accepted().getReleased() && taken.add(email.id()))
                .filter(email -> email.importKey().filter(imported::contains).isEmpty())
                .map(this::filter)
                .toList();
    }

    private FilteredEmail filter(IncomingEmail email) {
        UUID mailbox = email.owner().mailboxId();
        MailboxPolicy policy = mailboxes.get(mailbox);
        return policy == null
                ? new FilteredEmail(email, rules.whyBlocked(email, false), mailbox != null)
                : new FilteredEmail(policy.restamp(email), rules.whyBlocked(email, policy.whitelist()), false);
    }
}
