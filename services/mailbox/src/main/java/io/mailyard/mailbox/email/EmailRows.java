package io.mailyard.mailbox.email;

import com.google.protobuf.UnsafeByteOperations;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mail.Raw;
import io.vertx.mutiny.sqlclient.Row;

/** Column lists of {@code mailbox.emails}, each beside the code that reads it. */
public final class EmailRows {
    public static final String SUMMARY =
            "id, address, tag, position, from_email, from_name, subject, preview_text, has_attachments, read";

    static final String RAW = "raw, blob_key";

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
                .build();
    }

    static Raw raw(Row row) {
        String blobKey = row.getString("blob_key");
        return blobKey != null
                ? Raw.newBuilder().setBlobKey(blobKey).build()
                : Raw.newBuilder()
                        .setInline(UnsafeByteOperations.unsafeWrap(bytes(row, "raw")))
                        .build();
    }

    static byte[] bytes(Row row, String column) {
        return row.getDelegate().getBuffer(column).getBytes();
    }
}
