package io.mailyard.gateway.core;

import io.mailyard.address.DomainName;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.input.Cursor;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.TwoWordField;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mailbox.BurnRequest;
import io.mailyard.proto.mailbox.BurnResponse;
import io.mailyard.proto.mailbox.CountUnreadRequest;
import io.mailyard.proto.mailbox.CountUnreadResponse;
import io.mailyard.proto.mailbox.CreateAddressRequest;
import io.mailyard.proto.mailbox.CreateAddressResponse;
import io.mailyard.proto.mailbox.Direction;
import io.mailyard.proto.mailbox.FindMessageRequest;
import io.mailyard.proto.mailbox.FindMessageResponse;
import io.mailyard.proto.mailbox.FindMessagesRequest;
import io.mailyard.proto.mailbox.FindMessagesResponse;
import io.mailyard.proto.mailbox.GetArchiveUseRequest;
import io.mailyard.proto.mailbox.GetArchiveUseResponse;
import io.mailyard.proto.mailbox.InboxService;
import io.mailyard.proto.mailbox.ListAfterRequest;
import io.mailyard.proto.mailbox.ListAfterResponse;
import io.mailyard.proto.mailbox.ListPageRequest;
import io.mailyard.proto.mailbox.ListPageResponse;
import io.mailyard.proto.mailbox.MailboxInfo;
import io.mailyard.proto.mailbox.SearchRequest;
import io.mailyard.proto.mailbox.SearchService;
import io.mailyard.proto.mailbox.Source;
import io.mailyard.wire.SummaryJson;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The calls about the mail of an address, a domain or an account, for the current request's caller. */
@Singleton
public record Inboxes(CurrentCaller current, InboxService service, SearchService search) {
    /** A page of matches. {@code nextBefore} leads on to older ones, and is null when there are none. */
    public record Matches(
            List<SummaryJson> emails, @Nullable Long nextBefore, boolean complete) {}

    /** A page of emails as they are stored. {@code next} is the position that leads on, and is null on the last page. */
    public record Page(List<Email> emails, @Nullable Long next, long total, boolean incomplete) {
        public <T> List<T> as(Function<Email, T> shape) {
            return emails.stream().map(shape).toList();
        }
    }

    /** For a warm-up: looks once into an inbox that nobody has. */
    public Uni<ListAfterResponse> lookIntoNoInbox(DomainName disposable) {
        return service.listAfter(ListAfterRequest.newBuilder()
                .setSource(Source.newBuilder().setAddress(Ids.next() + "@" + disposable.ascii()))
                .setLimit(1)
                .build());
    }

    /** The vendors' words for a direction. With none, both. */
    public static Direction inboundOrOutbound(@Nullable String typed) {
        return new TwoWordField("direction", "outbound", "inbound")
                .read(Wire.textOrNull(Params.text(typed)))
                .map(out -> out ? Direction.DIRECTION_OUT : Direction.DIRECTION_IN)
                .orElse(Direction.DIRECTION_BOTH);
    }

    /** A page of one inbox, with its total, as the caller typed it. */
    public static ListPageRequest.Builder pageOf(
            String address,
            @Nullable String offset,
            @Nullable String limit,
            @Nullable String blocked,
            @Nullable String direction,
            List<String> labels) {
        return ListPageRequest.newBuilder()
                .setSource(Params.inbox(address))
                .setWithTotal(true)
                .setFilter(Params.labelled(labels))
                .setDirection(directionOf(direction))
                .setBlocked(Params.flag("blocked", blocked))
                .setOffset(Params.atLeast("offset", offset, 0, 0))
                .setLimit(Params.pageSize(limit));
    }

    public Uni<String> createAddress(@Nullable String localPart, @Nullable String domain) {
        return service.createAddress(CreateAddressRequest.newBuilder()
                        .setCaller(current.caller())
                        .setLocalPart(DisposableNames.check(localPart))
                        .setDomain(Params.text(domain))
                        .build())
                .map(CreateAddressResponse::getAddress);
    }

    public Uni<ListPageResponse> list(ListPageRequest.Builder request) {
        return service.listPage(request.setCaller(current.caller()).build());
    }

    public Uni<Page> page(ListPageRequest.Builder request, int limit) {
        // One more than asked for tells whether there is another page.
        return list(request.setWithContent(true).setLimit(limit + 1)).map(page -> {
            List<Email> found = page.getWithContentList();
            return new Page(
                    found.subList(0, Math.min(found.size(), limit)),
                    found.size() > limit ? found.get(limit - 1).getSummary().getPosition() : null,
                    page.getTotal(),
                    page.getIncomplete());
        });
    }

    /** Of all that the caller owns, oldest first. */
    public Uni<List<EmailSummary>> after(Cursor cursor, int limit) {
        return service.listAfter(ListAfterRequest.newBuilder()
                        .setCaller(current.caller())
                        .setAfter(cursor.position())
                        .setLimit(limit)
                        .build())
                .map(ListAfterResponse::getEmailsList);
    }

    /** With no address, in all that the caller owns. */
    public Uni<Matches> search(
            @Nullable String query, @Nullable String address, @Nullable String before, @Nullable String limit) {
        return search(query, address, before, limit, null);
    }

    public Uni<Matches> search(
            @Nullable String query,
            @Nullable String address,
            @Nullable String before,
            @Nullable String limit,
            @Nullable String smtpUser) {
        SearchRequest.Builder request = SearchRequest.newBuilder()
                .setSmtpUser(Params.text(smtpUser))
                .setCaller(current.caller())
                .setQuery(Params.query(query))
                .setSource(Params.text(address).isEmpty() ? Source.getDefaultInstance() : Params.inbox(address))
                .setLimit(Params.pageSize(limit));
        Cursor.upperBound("before", before).ifPresent(request::setBefore);
        return search.search(request.build())
                .map(page -> new Matches(
                        SummaryJson.of(page.getEmailsList()),
                        page.getMore() ? Cursor.ofLast(page.getEmailsList()).position() : null,
                        page.getComplete()));
    }

    /** Those that the mailbox has, in this order and without their texts. The brackets may have been left off. */
    public Uni<List<Email>> findMessages(MailboxInfo mailbox, List<String> messageIds) {
        return service.findMessages(FindMessagesRequest.newBuilder()
                        .setCaller(current.caller())
                        .setMailboxId(mailbox.getId())
                        .addAllUniqueMessageIds(
                                messageIds.stream().map(Inboxes::bracketed).toList())
                        .build())
                .map(FindMessagesResponse::getEmailsList);
    }

    public static String bracketed(String messageId) {
        String text = Params.text(messageId);
        return text.startsWith("<") ? text : "<" + text + ">";
    }

    /** Gives the email's own id. */
    public Uni<String> findMessage(String mailboxId, String uniqueMessageId) {
        return service.findMessage(FindMessageRequest.newBuilder()
                        .setCaller(current.caller())
                        .setMailboxId(mailboxId)
                        .setUniqueMessageId(bracketed(uniqueMessageId))
                        .build())
                .map(FindMessageResponse::getId);
    }

    /** Gives how many there were. */
    public Uni<Long> deleteEmails(String address) {
        return service.burn(BurnRequest.newBuilder()
                        .setCaller(current.caller())
                        .setAddress(Params.withPlusRestored(address))
                        .build())
                .map(BurnResponse::getDeleted);
    }

    /** By mailbox id, which is empty for mail that no mailbox took. */
    public Uni<Map<String, Long>> countUnread() {
        return service.countUnread(CountUnreadRequest.newBuilder()
                        .setCaller(current.caller())
                        .build())
                .map(CountUnreadResponse::getByMailboxIdMap);
    }

    public Uni<Long> archivedBytes() {
        return service.getArchiveUse(GetArchiveUseRequest.newBuilder()
                        .setAccountId(current.caller().getAccountId())
                        .build())
                .map(GetArchiveUseResponse::getBytes);
    }

    private static Direction directionOf(@Nullable String given) {
        return switch (Params.text(given).toLowerCase(Locale.ROOT)) {
            case "" -> Direction.DIRECTION_BOTH;
            case "in" -> Direction.DIRECTION_IN;
            case "out" -> Direction.DIRECTION_OUT;
            default -> throw Refusal.invalid("direction must be in or out.");
        };
    }
}
