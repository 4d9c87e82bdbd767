package io.mailyard.mailbox.mailboxes;

import io.mailyard.database.Transaction;
import io.mailyard.model.AuditAction;
import io.mailyard.model.Callers;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Plan;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mailbox.NewMailbox;
import io.mailyard.proto.mailbox.OnTaken;
import io.mailyard.secrets.Secrets;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a mailbox, inside a transaction that holds its account's lock. */
@Singleton
record NewMailboxes(MailboxRepository mailboxes, AddressTable addresses, MailboxDomains domains, MailboxOutbox outbox) {
    private static final int MAX_LOCAL_PART = 64;
    private static final int RANDOM_TRIES = 5;

    Uni<Mailbox> create(
            Caller caller,
            NewMailbox wish,
            MailboxDomain domain,
            UUID workspace,
            @Nullable UUID identity,
            Transaction transaction) {
        Mailbox mailbox = new Mailbox(caller, workspace, wish);
        mailbox.identityId = identity;
        MailboxDomain home = domains.firstShared().orElse(domain);
        return checkRoom(caller)
                .chain(() -> claimFirstFree(namesFor(wish), 0, domain, mailbox, transaction))
                .chain(name -> {
                    mailbox.address = domain.address(name);
                    mailbox.requestedAddress =
                            domain.address(wish.getLocalPart().isEmpty() ? name : wish.getLocalPart());
                    return claimFirstFree(canonicalNamesFor(name), 0, home, mailbox, transaction);
                })
                .invoke(name -> mailbox.canonicalAddress = home.address(name))
                .call(() -> outbox.audit(
                        transaction,
                        AuditAction.MAILBOX_CREATED.by(caller, mailbox.address).setDetail("id: " + mailbox.id)))
                .chain(() -> mailboxes.persist(mailbox));
    }

    static Refusal taken(String address) {
        return Refusal.about(address, Reason.REASON_ADDRESS_TAKEN, address + " is already in use. Try another name.");
    }

    private Uni<Long> checkRoom(Caller caller) {
        Plan plan = caller.getPlan();
        return !plan.hasMailboxes()
                ? Uni.createFrom().item(0L)
                : mailboxes.count("accountId", Callers.account(caller)).invoke(held -> {
                    if (held >= plan.getMailboxes()) {
                        throw Refusal.planLimit(plan, plan.getMailboxes(), held, "mailboxes");
                    }
                });
    }

    private Uni<String> claimFirstFree(
            List<String> names, int next, MailboxDomain domain, Mailbox mailbox, Transaction transaction) {
        if (next == names.size()) {
            return Uni.createFrom().failure(taken(domain.address(names.get(0))));
        }
        return addresses
                .claim(domain.address(names.get(next)), domain, mailbox, transaction)
                .chain(claimed -> claimed
                        ? Uni.createFrom().item(names.get(next))
                        : claimFirstFree(names, next + 1, domain, mailbox, transaction));
    }

    private List<String> namesFor(NewMailbox wish) {
        String name = wish.getLocalPart();
        if (name.isEmpty()) {
            return Stream.generate(() -> Secrets.random(Secrets.LOWER_CASE_AND_DIGITS, 10))
                    .limit(RANDOM_TRIES)
                    .toList();
        }
        Stream<String> numbered = IntStream.rangeClosed(
                        1, wish.getOnTaken() == OnTaken.ON_TAKEN_REUSE_OR_NUMBER ? 99 : 0)
                .mapToObj(number -> name + number)
                .filter(candidate -> candidate.length() <= MAX_LOCAL_PART && !domains.isReserved(candidate));
        return Stream.concat(Stream.of(name), numbered).toList();
    }

    private static List<String> canonicalNamesFor(String name) {
        String stem = name.substring(0, Math.min(name.length(), MAX_LOCAL_PART - 9));
        return Stream.generate(() -> stem + "-" + Secrets.random("0123456789abcdef", 8))
                .limit(RANDOM_TRIES)
                .toList();
    }
}
