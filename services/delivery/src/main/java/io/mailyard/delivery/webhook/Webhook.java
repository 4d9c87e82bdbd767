package io.mailyard.delivery.webhook;

import com.google.protobuf.Timestamp;
import io.mailyard.address.Address;
import io.mailyard.platform.Callers;
import io.mailyard.platform.Ids;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.Times;
import io.mailyard.platform.UniqueIds;
import io.mailyard.proto.changes.Change;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.delivery.Focus;
import io.mailyard.proto.delivery.WebhookInfo;
import io.mailyard.proto.delivery.WebhookStyle;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.events.MailEventType;
import io.mailyard.wire.agentmail.AgentMailEventTypes;
import io.vertx.mutiny.sqlclient.Row;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code delivery.webhooks}.
 *
 * @param origin where its maker reaches the gateway
 * @param sealedSecret null for the Inkbox style
 */
record Webhook(
        UUID id,
        UUID accountId,
        @Nullable UUID workspaceId,
        @Nullable UUID mailboxId,
        String origin,
        @Nullable String sealedSecret,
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
                row.getString("secret"),
                WebhookInfo.newBuilder()
                        .setId(row.getUUID("id").toString())
                        .setStyle(WebhookStyle.valueOf(row.getString("style")))
                        .setUrl(row.getString("url"))
                        .setAddress(row.getString("address"))
                        .setMailboxId(Ids.orEmpty(row.getUUID("mailbox_id")))
                        .addAllEvents(List.of(row.getArrayOfStrings("events")))
                        .setDisabledReason(row.getString("disabled_reason"))
                        .setFocus(Focus.newBuilder()
                                .addAllAddresses(List.of(row.getArrayOfStrings("focus_addresses")))
                                .addAllWorkspaceIds(List.of(row.getArrayOfStrings("focus_workspaces"))))
                        .setClientId(Objects.toString(row.getString("client_id"), ""))
                        .setUpdatedAt(Times.toProto(Objects.requireNonNullElse(
                                        row.getOffsetDateTime("updated_at"), row.getOffsetDateTime("created_at"))
                                .toInstant()))
                        .setCreatedAt(Times.toProto(
                                row.getOffsetDateTime("created_at").toInstant()))
                        .build());
    }

    static String[] checkEvents(WebhookStyle style, List<String> given) {
        List<String> events = given.stream()
                .map(event -> event.strip().toLowerCase(Locale.ROOT))
                .distinct()
                .toList();
        List<String> alsoTaken =
                style == WebhookStyle.WEBHOOK_STYLE_AGENTMAIL ? AgentMailEventTypes.NEVER_SENT : List.of();
        if (!events.stream().allMatch(event -> EVENTS.contains(event) || alsoTaken.contains(event))) {
            throw Refusal.invalid("events may hold only " + String.join(", ", EVENTS) + ".");
        }
        return events.toArray(String[]::new);
    }

    static String typeOf(MailEvent event) {
        return "email." + UniqueIds.wordFor(event.getType());
    }

    boolean isReachedBy(Caller caller) {
        return Callers.reaches(caller, accountId, workspaceId, mailboxId);
    }

    boolean wants(MailEvent event) {
        return wants(typeOf(event), event.getAccountId(), event.getTime())
                && (workspaceId == null || workspaceId.toString().equals(event.getWorkspaceId()))
                && (mailboxId == null || mailboxId.toString().equals(event.getMailboxId()))
                && Focuses.takesIn(info.getFocus(), event)
                // AgentMail's events name an inbox, and mail that no mailbox takes has none.
                && !(isAgentMails() && event.getMailboxId().isEmpty())
                && (info.getAddress().isEmpty() || isFor(Address.parse(info.getAddress()), event));
    }

    boolean isAgentMails() {
        return info.getStyle() == WebhookStyle.WEBHOOK_STYLE_AGENTMAIL;
    }

    boolean wantsThreadOf(MailEvent event) {
        return isAgentMails() && event.getType() == MailEventType.MAIL_EVENT_TYPE_RECEIVED && wants(event);
    }

    /** Domains belong to the whole account, so a narrower webhook does not hear of them. */
    boolean wants(Change verified) {
        return wants(DOMAIN_VERIFIED, verified.getAccountId(), verified.getTime())
                && workspaceId == null
                && info.getFocus().equals(Focus.getDefaultInstance())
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
