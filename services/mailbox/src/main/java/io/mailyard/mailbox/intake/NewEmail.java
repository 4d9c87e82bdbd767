package io.mailyard.mailbox.intake;

import io.mailyard.database.BulkInsert;
import io.mailyard.mailbox.access.Owner;
import io.mailyard.platform.Times;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mail.Raw;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.SqlConnection;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of {@code mailbox.emails} on its way in. */
record NewEmail(Arrival arrival, EmailSummary summary, Duration retention) {
    /** Larger content is parsed again on each read, so that a huge text is not stored once more per recipient. */
    private static final int MAX_CONTENT_BYTES = 256 << 10;

    private static final BulkInsert<NewEmail> INSERT = BulkInsert.<NewEmail>into("mailbox.emails")
            .uuid("id", email -> email.arrival.id())
            .bigint("position", email -> email.summary.getPosition())
            .text("address", email -> email.summary.getAddress())
            .text("tag", email -> email.summary.getTag())
            .uuid("account_id", email -> email.owner().accountId())
            .text("envelope_from", email -> email.arrival.accepted().getEnvelopeFrom())
            .text("from_email", email -> email.summary.getFromEmail())
            .text("from_name", email -> email.summary.getFromName())
            .text("subject", email -> email.summary.getSubject())
            .text("preview_text", email -> email.summary.getPreviewText())
            .bool("has_attachments", email -> email.summary.getHasAttachments())
            .bigint("size", email -> email.arrival.accepted().getSize())
            .time("expires_at", NewEmail::expiry)
            .bytes("content", NewEmail::content)
            .bytes(
                    "raw",
                    email -> email.raw().hasBlobKey()
                            ? null
                            : email.raw().getInline().toByteArray())
            .text("blob_key", email -> email.raw().hasBlobKey() ? email.raw().getBlobKey() : null);

    static Uni<Void> insert(SqlConnection transaction, List<NewEmail> emails) {
        return INSERT.run(transaction, emails);
    }

    Stored stored() {
        return new Stored(summary, owner());
    }

    private Owner owner() {
        return Owner.of(arrival.accepted().getRecipient());
    }

    private Raw raw() {
        return arrival.accepted().getRaw();
    }

    // Counted from storing, not from accepting: mail that waited out an outage still gets its whole time.
    private Instant expiry() {
        return Times.ofPosition(summary.getPosition()).plus(retention);
    }

    private byte @Nullable [] content() {
        EmailContent content = arrival.parsed().content();
        return content.getSerializedSize() <= MAX_CONTENT_BYTES ? content.toByteArray() : null;
    }
}
