package io.mailyard.mailbox.store;

import com.google.protobuf.UnsafeByteOperations;
import io.mailyard.database.BulkInsert;
import io.mailyard.database.Rows;
import io.mailyard.model.Ids;
import io.mailyard.model.Times;
import io.mailyard.model.UniqueIds;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mail.Raw;
import io.mailyard.proto.mail.RecipientStatuses;
import io.mailyard.proto.mail.Verdicts;
import io.mailyard.proto.mailbox.TransferredMail;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;

/**
 * How an email is written to its row and read from it. An instance is a part of the row that a query can ask for. A new
 * column needs a change here, and nowhere else in the store.
 */
public final class EmailColumns<T> {
    public record RawEmail(Raw raw, long size) {}

    public record EmailWithRaw(Email email, Raw raw) {}

    /** These stand for their columns in a select list. They are the email's own, or those that it shares. */
    static final String CONTENT = ownOrShared(inBody("content"), "content");

    static final String RAW_OR_KEY = ownOrShared(inBody("raw"), "raw") + ", " + ownOrShared("blob_key", "blob_key");

    private static final String EXPIRY = Selection.EXPIRY + " as expires_at";

    static final BulkInsert<NewEmail> INSERT = BulkInsert.<NewEmail>into("mailbox.emails")
            .uuid("id", NewEmail::id)
            .bigint("position", email -> email.summary().getPosition())
            .text("address", email -> email.summary().getAddress())
            .text("tag", email -> email.summary().getTag())
            .text("from_email", email -> email.summary().getFromEmail())
            .text("from_name", email -> email.summary().getFromName())
            .text("subject", email -> email.summary().getSubject())
            .text("preview_text", email -> email.summary().getPreviewText())
            .bool("has_attachments", email -> email.summary().getHasAttachments())
            .bool("blocked", email -> email.summary().getBlocked())
            .bool("read", email -> email.summary().getRead())
            .bool("outgoing", email -> email.summary().getOutgoing())
            .texts("codes", email -> email.summary().getCodesList())
            .texts("labels", email -> email.summary().getLabelsList())
            .text("smtp_user", email -> email.summary().getSmtpUser())
            .uuid("thread_id", email -> email.place().thread())
            .bool("repeated", email -> email.place().repeated())
            .uuids("thread_keys", email -> email.place().keys())
            .uuid("account_id", email -> email.owner().accountId())
            .uuid("workspace_id", email -> email.owner().workspaceId())
            .uuid("mailbox_id", email -> email.owner().mailboxId())
            .text("envelope_from", NewEmail::envelopeFrom)
            .bigint("size", NewEmail::size)
            .time("expires_at", NewEmail::expiresAt)
            .bool("filed", NewEmail::filed)
            .texts("addressees", NewEmail::addressees)
            .bytes("recipients", email -> email.recipients().toByteArray())
            .bytes("verdicts", email -> email.verdicts().toByteArray())
            .text("blob_key", NewEmail::blobKey)
            .uuid("content_id", NewEmail::contentId)
            .time(
                    "header_date",
                    email -> email.summary().hasDate()
                            ? Times.fromProto(email.summary().getDate())
                            : null)
            .bool("header_pending", email -> false)
            .text("client_ip", email -> email.arrival().clientIp())
            .uuid("transaction_id", email -> email.arrival().transactionId())
            .text("message_id", email -> MailLog.cut(email.arrival().messageId()))
            .text("log_detail", email -> email.arrival().detail())
            .uuid("import_key", email -> email.arrival().importKey());

    public static final EmailColumns<UUID> ID = new EmailColumns<>("id", row -> row.getUUID("id"));

    public static final EmailColumns<EmailSummary> SUMMARY = new EmailColumns<>(
            "id, address, tag, position, from_email, from_name, subject, preview_text, has_attachments, read, blocked,"
                    + " mailbox_id, codes, thread_id, outgoing, labels, workspace_id, header_date, smtp_user,"
                    + " case when outgoing then addressees[1:3] else '{}' end as sent_to",
            EmailColumns::summary);

    public static final EmailColumns<Email> EMAIL = new EmailColumns<>(
            SUMMARY.names + ", envelope_from, size, filed, verdicts, recipients, repeated, " + CONTENT + ", " + EXPIRY,
            EmailColumns::email);

    public static final EmailColumns<RawEmail> RAW =
            new EmailColumns<>(RAW_OR_KEY + ", size", row -> new RawEmail(raw(row), row.getLong("size")));

    public static final EmailColumns<EmailWithRaw> EMAIL_WITH_RAW =
            new EmailColumns<>(EMAIL.names + ", " + RAW_OR_KEY, row -> new EmailWithRaw(email(row), raw(row)));

    public static final EmailColumns<Long> SIZE = new EmailColumns<>("size", row -> row.getLong("size"));

    public static final EmailColumns<TransferredMail> EXPORTED = new EmailColumns<>(
            "id, coalesce(import_key, id) as import_key, size, envelope_from, read, outgoing, position, " + RAW_OR_KEY,
            row -> TransferredMail.newBuilder()
                    .setEmailId(row.getUUID("id").toString())
                    .setImportKey(row.getUUID("import_key").toString())
                    .setRaw(raw(row))
                    .setSize(row.getLong("size"))
                    .setEnvelopeFrom(row.getString("envelope_from"))
                    .setRead(row.getBoolean("read"))
                    .setOutgoing(row.getBoolean("outgoing"))
                    .setPosition(row.getLong("position"))
                    .build());

    final String names;
    final Function<Row, T> reader;

    private EmailColumns(String names, Function<Row, T> reader) {
        this.names = names;
        this.reader = reader;
    }

    /** With the expiry, which is worked out only once. */
    String namesWithExpiry() {
        return names.contains(EXPIRY) ? names : names + ", " + EXPIRY;
    }

    static EmailSummary summary(Row row) {
        EmailSummary.Builder summary = EmailSummary.newBuilder();
        Optional.ofNullable(Rows.timeOrNull(row, "header_date"))
                .map(Times::toProto)
                .ifPresent(summary::setDate);
        return summary.setId(row.getUUID("id").toString())
                .setAddress(row.getString("address"))
                .setTag(row.getString("tag"))
                .setPosition(row.getLong("position"))
                .setFromEmail(row.getString("from_email"))
                .setFromName(row.getString("from_name"))
                .setSubject(row.getString("subject"))
                .setPreviewText(row.getString("preview_text"))
                .setHasAttachments(row.getBoolean("has_attachments"))
                .setRead(row.getBoolean("read"))
                .setBlocked(row.getBoolean("blocked"))
                .setMailboxId(Ids.orEmpty(row.getUUID("mailbox_id")))
                .setOutgoing(row.getBoolean("outgoing"))
                .addAllLabels(Rows.texts(row, "labels"))
                .setSmtpUser(row.getString("smtp_user"))
                .addAllSentTo(Rows.texts(row, "sent_to"))
                .setWorkspaceId(Ids.orEmpty(row.getUUID("workspace_id")))
                .addAllCodes(Rows.texts(row, "codes"))
                .setThreadId(Objects.requireNonNullElse(row.getUUID("thread_id"), row.getUUID("id"))
                        .toString())
                .build();
    }

    static Email email(Row row) {
        EmailContent content = content(row);
        String sender = row.getString("envelope_from");
        String ownMessageId = row.getBoolean("repeated") || row.getBoolean("blocked") ? "" : content.getMessageId();
        Email.Builder email = Email.newBuilder()
                .setSummary(summary(row))
                .setContent(content)
                .setUniqueMessageId(UniqueIds.ofMessage(row.getUUID("id").toString(), ownMessageId))
                .setEnvelopeFrom(sender)
                .setAutomated(content.getAutomated() || (sender.isEmpty() && !row.getBoolean("filed")))
                .addAllRecipients(recipients(row).getStatusesList())
                .setVerdicts(Rows.message(row, "verdicts", Verdicts.parser()))
                .setSize(row.getLong("size"));
        Instant expiry = Rows.timeOrNull(row, "expires_at");
        return (expiry == null ? email : email.setExpiresAt(Times.toProto(expiry))).build();
    }

    static Raw raw(Row row) {
        String blobKey = row.getString("blob_key");
        return blobKey != null
                ? Raw.newBuilder().setBlobKey(blobKey).build()
                : Raw.newBuilder()
                        .setInline(UnsafeByteOperations.unsafeWrap(Rows.unpacked(row, "raw")))
                        .build();
    }

    static EmailContent content(Row row) {
        return Rows.message(row, "content", EmailContent.parser());
    }

    static RecipientStatuses recipients(Row row) {
        return Rows.message(row, "recipients", RecipientStatuses.parser());
    }

    // An email that 0.1.0 stored has its body in its own row.
    static String inBody(String column) {
        return "coalesce(" + column + ", (select body." + column
                + " from mailbox.email_bodies body where body.email_id = id))";
    }

    private static String ownOrShared(String own, String column) {
        return "case when content_id is null then " + own + " else (mailbox.shared_content(content_id))." + column
                + " end as " + column;
    }
}
