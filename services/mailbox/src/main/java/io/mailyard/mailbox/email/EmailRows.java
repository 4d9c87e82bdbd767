package io.mailyard.mailbox.email;

import com.google.protobuf.UnsafeByteOperations;
import io.mailyard.database.Rows;
import io.mailyard.platform.Ids;
import io.mailyard.platform.Times;
import io.mailyard.platform.UniqueIds;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mail.Raw;
import io.mailyard.proto.mail.RecipientStatuses;
import io.mailyard.proto.mail.Verdicts;
import io.vertx.mutiny.sqlclient.Row;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Objects;

/** Column lists of {@code mailbox.emails}, each beside the code that reads it. */
public final class EmailRows {
    public static final String SUMMARY =
            "id, address, tag, position, from_email, from_name, subject, preview_text, has_attachments, read, blocked, mailbox_id, codes, thread_id, outgoing, labels, workspace_id";

    public static final String EMAIL =
            SUMMARY + ", envelope_from, size, expires_at, filed, verdicts, recipients, repeated, content";

    public static final String RAW = "raw, blob_key";

    private EmailRows() {}

    public static EmailSummary summary(Row row) {
        return EmailSummary.newBuilder()
                .setId(row.getUUID("id").toString())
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
                .addAllLabels(List.of(row.getArrayOfStrings("labels")))
                .setWorkspaceId(Ids.orEmpty(row.getUUID("workspace_id")))
                .addAllCodes(List.of(row.getArrayOfStrings("codes")))
                .setThreadId(Objects.requireNonNullElse(row.getUUID("thread_id"), row.getUUID("id"))
                        .toString())
                .build();
    }

    public static Raw raw(Row row) {
        String blobKey = row.getString("blob_key");
        return blobKey != null
                ? Raw.newBuilder().setBlobKey(blobKey).build()
                : Raw.newBuilder()
                        .setInline(UnsafeByteOperations.unsafeWrap(Rows.unpacked(row, "raw")))
                        .build();
    }

    public static EmailContent content(Row row) {
        return Rows.message(row, "content", EmailContent.parser());
    }

    public static Email email(Row row) {
        EmailContent content = content(row);
        String sender = row.getString("envelope_from");
        Email.Builder email = Email.newBuilder()
                .setSummary(summary(row))
                .setContent(content)
                .setUniqueMessageId(UniqueIds.ofMessage(
                        row.getUUID("id").toString(),
                        row.getBoolean("repeated") || row.getBoolean("blocked") ? "" : content.getMessageId()))
                .setEnvelopeFrom(sender)
                .setAutomated(content.getAutomated() || (sender.isEmpty() && !row.getBoolean("filed")))
                .addAllRecipients(Rows.message(row, "recipients", RecipientStatuses.parser())
                        .getStatusesList())
                .setVerdicts(Rows.message(row, "verdicts", Verdicts.parser()))
                .setSize(row.getLong("size"));
        OffsetDateTime expiry = row.getOffsetDateTime("expires_at");
        return (expiry == null ? email : email.setExpiresAt(Times.toProto(expiry.toInstant()))).build();
    }
}
