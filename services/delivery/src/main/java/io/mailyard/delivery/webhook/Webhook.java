package io.mailyard.delivery.webhook;

import com.google.protobuf.Timestamp;
import io.mailyard.address.Address;
import io.mailyard.database.Rows;
import io.mailyard.delivery.format.V1Format;
import io.mailyard.delivery.format.WebhookFormat;
import io.mailyard.delivery.format.WebhookFormats;
import io.mailyard.model.AuditAction;
import io.mailyard.model.Callers;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.model.Times;
import io.mailyard.proto.audit.AuditEvent;
import io.mailyard.proto.changes.Change;
import io.mailyard.proto.changes.DraftChange;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.delivery.Focus;
import io.mailyard.proto.delivery.WebhookInfo;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.wire.WebhookStyles;
import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code delivery.webhooks}.
 *
 * @param origin where its maker reaches the gateway
 * @param sealedSecret null where the format signs with the account's or the identity's key
 */
record Webhook(
        UUID id,
        UUID accountId,
        @Nullable UUID workspaceId,
        @Nullable UUID mailboxId,
        String origin,
        @Nullable String sealedSecret,
        WebhookFormat format,
        WebhookInfo info) {
    static final String RECEIVED = "email.received";

    private static final List<String> EVENTS = List.of(
            RECEIVED,
            "email.sent",
            "email.delivered",
            "email.bounced",
            V1Format.DOMAIN_VERIFIED,
            "draft.created",
            "draft.held",
            "draft.sent",
            "draft.rejected",
            "draft.failed");

    static Webhook of(Row row, WebhookFormats formats) {
        String format = WebhookStyles.formatOf(row.getString("style"));
        return new Webhook(
                row.getUUID("id"),
                row.getUUID("account_id"),
                row.getUUID("workspace_id"),
                row.getUUID("mailbox_id"),
                row.getString("origin"),
                row.getString("secret"),
                formats.named(format),
                WebhookInfo.newBuilder()
                        .setId(row.getUUID("id").toString())
                        .setFormat(format)
                        .setStyle(WebhookStyles.styleOf(format))
                        .setUrl(row.getString("url"))
                        .setWorkspaceId(Ids.orEmpty(row.getUUID("workspace_id")))
                        .setIdentityId(Ids.orEmpty(row.getUUID("identity_id")))
                        .addAllHeaderNames(Rows.texts(row, "header_names"))
                        .setAddress(row.getString("address"))
                        .setMailboxId(Ids.orEmpty(row.getUUID("mailbox_id")))
                        .addAllEvents(Rows.texts(row, "events"))
                        .setDisabledReason(row.getString("disabled_reason"))
                        .setFocus(Focus.newBuilder()
                                .addAllAddresses(Rows.texts(row, "focus_addresses"))
                                .addAllWorkspaceIds(Rows.texts(row, "focus_workspaces")))
                        .setClientId(Objects.toString(row.getString("client_id"), ""))
                        .setUpdatedAt(Times.toProto(Objects.requireNonNullElse(
                                        row.getOffsetDateTime("updated_at"), row.getOffsetDateTime("created_at"))
                                .toInstant()))
                        .setCreatedAt(Times.toProto(
                                row.getOffsetDateTime("created_at").toInstant()))
                        .build());
    }

    static String[] checkEvents(WebhookFormat format, List<String> given) {
        List<String> events = given.stream()
                .map(event -> event.strip().toLowerCase(Locale.ROOT))
                .distinct()
                .toList();

        if (!events.stream()
                .allMatch(event ->
                        EVENTS.contains(event) || format.moreEventTypes().contains(event))) {
            throw Refusal.invalid("events may hold only " + String.join(", ", EVENTS) + ".");
        }
        return events.toArray(String[]::new);
    }

    /** A URL's path often is a secret, so only its host is told. */
    AuditEvent.Builder event(AuditAction action, Caller by) {
        String scope = info.getAddress().isEmpty() ? "" : ", address: " + info.getAddress();
        return action.by(by, accountId, id.toString())
                .setDetail("host: " + Endpoint.parse(info.getUrl()).host() + scope
                        + (info.getDisabledReason().isEmpty() ? "" : ", disabled: " + info.getDisabledReason()));
    }

    boolean isReachedBy(Caller caller) {
        return Callers.reaches(caller, accountId, workspaceId, mailboxId);
    }

    boolean wants(MailEvent event) {
        return wants(format.typeOf(event), event.getAccountId(), event.getTime())
                && covers(event)
                && format.canTellOf(event);
    }

    boolean wantsThreadOf(MailEvent event) {
        return format.needsThread(event) && wants(event);
    }

    /** Domains belong to the whole account, so a narrower webhook does not hear of them. */
    boolean wants(Change verified) {
        return wants(V1Format.DOMAIN_VERIFIED, verified.getAccountId(), verified.getTime())
                && workspaceId == null
                && info.getFocus().equals(Focus.getDefaultInstance())
                && info.getAddress().isEmpty();
    }

    /** A draft has no tag, so a webhook for one tag does not hear of it. */
    boolean wantsDraft(Change change) {
        DraftChange draft = change.getDraft();
        MailEvent place = MailEvent.newBuilder()
                .setWorkspaceId(draft.getWorkspaceId())
                .setMailboxId(draft.getMailboxId())
                .setAddress(Address.parse(draft.getAddress()).base())
                .build();
        return wants(V1Format.typeOf(draft), change.getAccountId(), change.getTime()) && covers(place);
    }

    private boolean covers(MailEvent event) {
        return (workspaceId == null || workspaceId.toString().equals(event.getWorkspaceId()))
                && (mailboxId == null || mailboxId.toString().equals(event.getMailboxId()))
                && WebhookFilters.takesIn(info.getFocus(), event)
                && (info.getAddress().isEmpty() || isFor(Address.parse(info.getAddress()), event));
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
