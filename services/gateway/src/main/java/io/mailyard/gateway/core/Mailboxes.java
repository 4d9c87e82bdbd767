package io.mailyard.gateway.core;

import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.core.admission.OpsMeter;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mailbox.CheckAddressRequest;
import io.mailyard.proto.mailbox.CheckAddressResponse;
import io.mailyard.proto.mailbox.CountMailboxesRequest;
import io.mailyard.proto.mailbox.CountMailboxesResponse;
import io.mailyard.proto.mailbox.CreateMailboxRequest;
import io.mailyard.proto.mailbox.CreateMailboxResponse;
import io.mailyard.proto.mailbox.DeleteMailboxRequest;
import io.mailyard.proto.mailbox.GetMailboxRequest;
import io.mailyard.proto.mailbox.GetMailboxResponse;
import io.mailyard.proto.mailbox.ListMailboxesRequest;
import io.mailyard.proto.mailbox.ListMailboxesResponse;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.proto.mailbox.MailboxRef;
import io.mailyard.proto.mailbox.MailboxService;
import io.mailyard.proto.mailbox.NewMailbox;
import io.mailyard.proto.mailbox.Source;
import io.mailyard.proto.mailbox.UpdateMailboxRequest;
import io.mailyard.proto.mailbox.UpdateMailboxResponse;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The mailbox calls that every API shares, for the current request's caller. */
@Singleton
public record Mailboxes(CurrentCaller current, MailboxService service) {
    private static final int DEFAULT_PAGE = 100;
    private static final int MAX_PAGE = 1_000;

    /** The cursor leads on to the next page, and is null on the last. */
    public record Page(
            List<MailboxInfo> mailboxes, @Nullable String cursor) {}

    public static Set<String> addressesOf(MailboxInfo mailbox) {
        return Set.copyOf(List.of(mailbox.getAddress(), mailbox.getCanonicalAddress()));
    }

    public static MailboxRef withId(String id) {
        return MailboxRef.newBuilder().setId(id).build();
    }

    public static Source mailOf(MailboxInfo mailbox) {
        return Source.newBuilder().setMailboxId(mailbox.getId()).build();
    }

    public static String localPart(MailboxInfo mailbox) {
        return mailbox.getAddress().substring(0, mailbox.getAddress().indexOf('@'));
    }

    public static String domain(MailboxInfo mailbox) {
        return mailbox.getAddress().substring(mailbox.getAddress().indexOf('@') + 1);
    }

    public Uni<CreateMailboxResponse> create(NewMailbox.Builder wish, RoutingContext exchange) {
        return create(CreateMailboxRequest.newBuilder().setMailbox(wish), exchange);
    }

    /** Heeds Idempotency-Key, and has the Op given back when nothing new was made. */
    public Uni<CreateMailboxResponse> create(CreateMailboxRequest.Builder request, RoutingContext exchange) {
        return service.createMailbox(request.setCaller(current.caller())
                        .setIdempotency(Params.idempotency(exchange.request()))
                        .build())
                .invoke(made -> {
                    if (made.getExisted() || made.getReplayed()) {
                        OpsMeter.madeNothingNew(exchange);
                    }
                });
    }

    /** Newest first. */
    public Uni<List<MailboxInfo>> list(boolean withCounts) {
        return service.listMailboxes(ListMailboxesRequest.newBuilder()
                        .setCaller(current.caller())
                        .setWithCounts(withCounts)
                        .build())
                .map(ListMailboxesResponse::getMailboxesList);
    }

    /** Newest first, as the caller typed it. With neither value, the page has all. */
    public Uni<Page> page(@Nullable String limit, @Nullable String before) {
        return search(null, limit, before);
    }

    /** The same for those whose address or display name has each word of the query. */
    public Uni<Page> search(@Nullable String query, @Nullable String limit, @Nullable String before) {
        String cursor = Params.text(before);
        if (!cursor.isEmpty() && Ids.parse(cursor).isEmpty()) {
            throw Refusal.invalid("before must be the next_before of an earlier page, or a mailbox's id.");
        }
        return page(ListMailboxesRequest.newBuilder()
                .setQuery(Params.text(query))
                .setLimit(Params.limit(limit, (cursor + Params.text(query)).isEmpty() ? 0 : DEFAULT_PAGE, MAX_PAGE))
                .setCursor(cursor));
    }

    /** The address of each of these mailboxes that the caller still has, by its id. */
    public Uni<Map<String, String>> addressesOf(Stream<String> mailboxIds) {
        List<String> ids = mailboxIds.filter(id -> !id.isEmpty()).distinct().toList();
        return ids.isEmpty()
                ? Uni.createFrom().item(Map.of())
                : page(ListMailboxesRequest.newBuilder().addAllIds(ids).setLimit(ids.size()))
                        .map(page -> page.mailboxes().stream()
                                .collect(Collectors.toMap(MailboxInfo::getId, MailboxInfo::getAddress)));
    }

    public Uni<Page> page(ListMailboxesRequest.Builder request) {
        return service.listMailboxes(request.setCaller(current.caller()).build())
                .map(page -> new Page(
                        page.getMailboxesList(),
                        page.getMore()
                                ? page.getMailboxes(page.getMailboxesCount() - 1)
                                        .getId()
                                : null));
    }

    public Uni<Map<String, Long>> countByDomain() {
        return service.countMailboxes(CountMailboxesRequest.newBuilder()
                        .setCaller(current.caller())
                        .build())
                .map(CountMailboxesResponse::getByDomainMap);
    }

    /** Refuses as making a mailbox with this address would, and makes nothing. */
    public Uni<String> checkAddress(String localPart, String domain) {
        return service.checkAddress(CheckAddressRequest.newBuilder()
                        .setCaller(current.caller())
                        .setLocalPart(localPart)
                        .setDomain(domain)
                        .build())
                .map(CheckAddressResponse::getAddress);
    }

    public Uni<MailboxInfo> get(MailboxRef mailbox) {
        return get(current.caller(), mailbox);
    }

    public Uni<MailboxInfo> get(Caller caller, MailboxRef mailbox) {
        return service.getMailbox(GetMailboxRequest.newBuilder()
                        .setCaller(caller)
                        .setMailbox(mailbox)
                        .build())
                .map(GetMailboxResponse::getMailbox);
    }

    public Uni<UpdateMailboxResponse> update(MailboxRef mailbox, UpdateMailboxRequest.Builder change) {
        return service.updateMailbox(
                change.setCaller(current.caller()).setMailbox(mailbox).build());
    }

    public Uni<Void> delete(MailboxRef mailbox) {
        return service.deleteMailbox(DeleteMailboxRequest.newBuilder()
                        .setCaller(current.caller())
                        .setMailbox(mailbox)
                        .build())
                .replaceWithVoid();
    }
}
