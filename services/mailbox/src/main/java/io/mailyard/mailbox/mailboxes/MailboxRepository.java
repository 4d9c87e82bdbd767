package io.mailyard.mailbox.mailboxes;

import io.mailyard.database.Transaction;
import io.mailyard.mailbox.store.Page;
import io.mailyard.model.Callers;
import io.mailyard.model.Ids;
import io.mailyard.model.Inputs;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mailbox.ListMailboxesRequest;
import io.mailyard.proto.mailbox.MailboxRef;
import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** Every finder that takes a caller leaves out what lies outside the token's scope. */
@ApplicationScoped
public class MailboxRepository implements PanacheRepositoryBase<Mailbox, UUID> {
    /** Changes to one account's mailboxes, rules and identities run one after another, so each sees the last. */
    Uni<Integer> lockAccount(Transaction transaction, Caller caller) {
        return transaction.lock("mailboxes of " + caller.getAccountId());
    }

    Uni<Mailbox> locked(Transaction transaction, Caller caller, MailboxRef ref) {
        return lockAccount(transaction, caller).chain(() -> named(caller, ref));
    }

    public Uni<Mailbox> named(Caller caller, MailboxRef ref) {
        return candidates(caller, ref).map(found -> {
            if (found.size() > 1) {
                throw new Refusal(
                        Reason.REASON_AMBIGUOUS_MAILBOX,
                        "You have this name on more than one domain. Give the full address.");
            }
            return found.stream().findFirst().orElseThrow(() -> Refusal.notFound("There is no such mailbox."));
        });
    }

    /** The item is null when the identity has none. */
    Uni<Mailbox> ofIdentity(Identity identity) {
        return find("identityId", identity.id).firstResult();
    }

    /** Newest first. */
    public Uni<List<Mailbox>> all(Caller caller) {
        return where(caller, "true = ?2 order by createdAt desc, id desc", true);
    }

    /** In the order of the ids, which begin with their time. It costs the same however many mailboxes there are. */
    Uni<Page<Mailbox>> page(Caller caller, ListMailboxesRequest request) {
        UUID end = request.getOldestFirst() ? new UUID(0, 0) : new UUID(-1, -1);
        String scope = !caller.getMailboxId().isEmpty()
                ? "id"
                : caller.getWorkspaceId().isEmpty() ? "accountId" : "workspaceId";
        String within = Stream.of(caller.getMailboxId(), caller.getWorkspaceId(), caller.getAccountId())
                .filter(id -> !id.isEmpty())
                .findFirst()
                .orElseThrow();
        List<Object> values = new ArrayList<>(
                List.of(UUID.fromString(within), Ids.parse(request.getCursor()).orElse(end)));
        StringBuilder query = new StringBuilder(scope + " = ?1");
        if (request.getIdsCount() > 0) {
            values.add(request.getIdsList().stream().map(UUID::fromString).toList());
            query.append(" and id in ?").append(values.size());
        }
        for (String word : wordsOf(request.getQuery())) {
            values.add(word);
            query.append(" and locate(lower(?")
                    .append(values.size())
                    .append("), lower(concat(address, ' ', displayName))) > 0");
        }
        return find(
                        query
                                + (request.getOldestFirst()
                                        ? " and id > ?2 order by id"
                                        : " and id < ?2 order by id desc"),
                        values.toArray())
                .range(0, request.getLimit())
                .list()
                .map(found -> new Page<>(
                        found.stream()
                                .limit(request.getLimit())
                                .filter(mailbox -> mailbox.isReachedBy(caller))
                                .toList(),
                        found.size() > request.getLimit()));
    }

    /** The one that has this address comes before one that only asked for it. */
    Uni<Optional<Mailbox>> askedForAs(Caller caller, String address) {
        return where(caller, "(address = ?2 or requestedAddress = ?2)", address)
                .map(found -> found.stream().min(Comparator.comparing(mailbox -> !mailbox.address.equals(address))));
    }

    Uni<Optional<Mailbox>> madeAs(Caller caller, UUID workspace, String clientId) {
        return list("workspaceId = ?1 and clientId = ?2", workspace, clientId)
                .map(found -> found.stream()
                        .filter(mailbox -> mailbox.isReachedBy(caller))
                        .findFirst());
    }

    private static List<String> wordsOf(String query) {
        return Stream.of(Inputs.label("q", query).split("\\s+", -1))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    private Uni<List<Mailbox>> candidates(Caller caller, MailboxRef ref) {
        if (ref.hasId()) {
            return where(caller, "id = ?2", Ids.orNotFound(ref.getId(), "mailbox"));
        }
        return ref.getName().contains("@")
                ? where(
                        caller,
                        "(address = ?2 or canonicalAddress = ?2)",
                        Inputs.address(ref.getName()).toString())
                : where(caller, "locate(?2, address) = 1", ref.getName().toLowerCase(Locale.ROOT) + "@");
    }

    private Uni<List<Mailbox>> where(Caller caller, String condition, Object value) {
        return list("accountId = ?1 and " + condition, Callers.account(caller), value)
                .map(found -> found.stream()
                        .filter(mailbox -> mailbox.isReachedBy(caller))
                        .toList());
    }

    /** By a query, for the reason that {@code EntityDatabase} gives. */
    @Override
    public Uni<Void> delete(Mailbox mailbox) {
        return delete("id", mailbox.id).replaceWithVoid();
    }
}
