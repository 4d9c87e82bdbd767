package io.mailyard.delivery.webhook;

import com.google.protobuf.Timestamp;
import io.mailyard.address.Address;
import io.mailyard.platform.Callers;
import io.mailyard.platform.Ids;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.Times;
import io.mailyard.proto.changes.Change;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.delivery.WebhookInfo;
import io.mailyard.proto.delivery.WebhookStyle;
import io.mailyard.proto.events.MailEvent;
import io.vertx.mutiny.sqlclient.Row;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code delivery.webhooks}, less its secrets.
 *
 * @param origin where its maker reaches the gateway
 */
record Webhook(
        UUID id,
        UUID accountId,
        @Nullable UUID workspaceId,
        @Nullable UUID mailboxId,
        String origin,
        WebhookInfo info) {
    static final String RECEIVED = "email.received";
    static final String DOMAIN_VERIFIED = "domain.verified";

    private static final List<String> EVENTS =
            List.of(RECEIVED, "email.sent", "email.delivered", "email.bounced", DOMAIN_VERIFIED);

    static Webhook of(Row row) {
        return new Webhook(
                row.getUUID("id"),
                row.getUUID("account_id"),
                row.getUUID("workspace_id"),
                row.getUUID("mailbox_id"),
                row.getString("origin"),
                WebhookInfo.newBuilder()
                        .setId(row.getUUID("id").toString())
                        .setStyle(WebhookStyle.valueOf(row.getString("style")))
                        .setUrl(row.getString("url"))
                        .setAddress(row.getString("address"))
                        .setMailboxId(Ids.orEmpty(row.getUUID("mailbox_id")))
                        .addAllEvents(List.of(row.getArrayOfStrings("events")))
                        .setDisabledReason(row.getString("disabled_reason"))
                        .setCreatedAt(Times.toProto(
                                row.getOffsetDateTime("created_at").toInstant()))
                        .build());
    }

    static String[] checkEvents(List<String> given) {
        List<String> events = given.stream()
                .map(event -> event.strip().toLowerCase(Locale.ROOT))
                .distinct()
                .toList();
        if (!EVENTS.containsAll(events)) {
            throw Refusal.invalid("events may hold only " + String.join(", ", EVENTS) + ".");
        }
        return events.toArray(String[]::new);
    }

    static String typeOf(MailEvent event) {
        return "email." + event.getType().name().replace("MAIL_EVENT_TYPE_", "").toLowerCase(Locale.ROOT);
    }

    boolean isReachedBy(Caller caller) {
        return Callers.reaches(caller, accountId, workspaceId, mailboxId);
    }

    boolean wants(MailEvent event) {
        return wants(typeOf(event), event.getAccountId(), event.getTime())
                && (workspaceId == null || workspaceId.toString().equals(event.getWorkspaceId()))
                && (mailboxId == null || mailboxId.toString().equals(event.getMailboxId()))
                && (info.getAddress().isEmpty() || isFor(Address.parse(info.getAddress()), event));
    }

    /** Domains belong to the whole account, so a narrower webhook does not hear of them. */
    boolean wants(Change verified) {
        return wants(DOMAIN_VERIFIED, verified.getAccountId(), verified.getTime())
                && workspaceId == null
                && info.getAddress().isEmpty();
    }

    // A replayed event is not for a webhook that was made after it.
    private boolean wants(String type, String account, Timestamp time) {
        return info.getDisabledReason().isEmpty()
                && info.getEventsList().contains(type)
                && accountId.toString().equals(account)
                && !Times.fromProto(time).isBefore(Times.fromProto(info.getCreatedAt()));
    }

    private static boolean isFor(Address address, MailEvent event) {
        return address.base().equals(event.getAddress())
                && (address.tag().isEmpty() || address.tag().equalsIgnoreCase(event.getTag()));
    }
}
