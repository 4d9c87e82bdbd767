package io.mailyard.mailbox.receive;

import io.mailyard.database.Transaction;
import io.mailyard.mailbox.mailboxes.ActiveRules;
import io.mailyard.mailbox.mailboxes.SenderFilter;
import io.mailyard.mailbox.store.ThreadMember;
import io.mailyard.mailbox.store.Threading;
import io.mailyard.proto.mail.EmailContent;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * The contact rules that bear on a batch.
 *
 * @param replies the emails that answer a mail which their inbox sent. Empty where no rule tells them apart
 */
record BatchRules(ActiveRules rules, Set<UUID> replies) {
    static Uni<BatchRules> load(Transaction transaction, List<IncomingEmail> batch) {
        List<IncomingEmail> filtered = batch.stream()
                .filter(email -> email.owner().accountId() != null
                        && email.wasReceived()
                        && !email.accepted().hasCaught())
                .toList();
        if (filtered.isEmpty()) {
            return Uni.createFrom().item(new BatchRules(new ActiveRules(Map.of()), Set.of()));
        }
        return ActiveRules.load(
                        transaction,
                        filtered.stream().map(IncomingEmail::owner).collect(Collectors.toSet()),
                        filtered.stream().map(BatchRules::senderOf).collect(Collectors.toSet()))
                .chain(rules -> Threading.answeringSent(
                                transaction,
                                rules.tellsRepliesApart()
                                        ? filtered.stream()
                                                .map(BatchRules::asAnswer)
                                                .toList()
                                        : List.of())
                        .map(replies -> new BatchRules(rules, replies)));
    }

    Optional<String> whyBlocked(IncomingEmail email, boolean whitelist) {
        return email.wasReceived()
                ? new SenderFilter(email.owner(), whitelist, rules)
                        .whyBlocked(
                                senderOf(email),
                                email.accepted().getVerdicts().getDmarc(),
                                replies.contains(email.id()))
                : Optional.empty();
    }

    private static String senderOf(IncomingEmail email) {
        return email.parsed().summary().getFromEmail();
    }

    private static ThreadMember asAnswer(IncomingEmail email) {
        return ThreadMember.of(
                email.id(),
                email.owner(),
                email.accepted().getRecipient().getAddress(),
                EmailContent.newBuilder()
                        .setInReplyTo(email.parsed().content().getInReplyTo())
                        .build());
    }
}
