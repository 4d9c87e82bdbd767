package io.mailyard.mailbox.intake;

import com.google.protobuf.ByteString;
import io.mailyard.database.BulkInsert;
import io.mailyard.mailbox.thread.Member;
import io.mailyard.mailbox.thread.Threading;
import io.mailyard.platform.Ids;
import io.mailyard.platform.Times;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mail.Raw;
import io.mailyard.proto.mail.Recipient;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.SqlConnection;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code mailbox.emails} on its way in.
 *
 * @param orphan its owner is gone. It goes in as expired, unseen and unannounced, so that the sweeper frees its blob
 * @param repeated an earlier email of its inbox has the same Message-ID
 */
record NewEmail(Arrival arrival, EmailSummary summary, boolean orphan, boolean repeated) {
    private static final BulkInsert<NewEmail> INSERT = BulkInsert.<NewEmail>into("mailbox.emails")
            .uuid("id", email -> email.arrival.id())
            .bigint("position", email -> email.summary.getPosition())
            .text("address", email -> email.summary.getAddress())
            .text("tag", email -> email.summary.getTag())
            .uuid("account_id", email -> email.arrival.owner().accountId())
            .uuid("workspace_id", email -> email.arrival.owner().workspaceId())
            .uuid("mailbox_id", email -> email.arrival.owner().mailboxId())
            .text("envelope_from", email -> email.arrival.accepted().getEnvelopeFrom())
            .text("from_email", email -> email.summary.getFromEmail())
            .text("from_name", email -> email.summary.getFromName())
            .text("subject", email -> email.summary.getSubject())
            .text("preview_text", email -> email.summary.getPreviewText())
            .bool("has_attachments", email -> email.summary.getHasAttachments())
            .bool("blocked", email -> email.summary.getBlocked())
            .bigint("size", email -> email.arrival.accepted().getSize())
            .time("expires_at", NewEmail::expiry)
            .bool("read", email -> email.summary.getRead())
            .bool("outgoing", email -> email.summary.getOutgoing())
            .bool("filed", email -> email.arrival.accepted().hasFiled())
            .bytes(
                    "recipients",
                    email -> SentCopies.statusesOf(email.arrival.accepted()).toByteArray())
            .texts("codes", email -> email.summary.getCodesList())
            .texts("labels", email -> email.summary.getLabelsList())
            .texts("addressees", email -> email.arrival.addressees())
            .bool("repeated", NewEmail::repeated)
            .uuid("thread_id", email -> UUID.fromString(email.summary.getThreadId()))
            .uuids("thread_keys", email -> email.asMember().keys())
            .bytes("verdicts", email -> email.arrival.accepted().getVerdicts().toByteArray())
            .bytes("content", email -> email.arrival.packed().content().toByteArray())
            .bytes("raw", NewEmail::packedRaw)
            .text("blob_key", email -> email.raw().hasBlobKey() ? email.raw().getBlobKey() : null);

    NewEmail(Arrival arrival, EmailSummary summary, boolean orphan) {
        this(arrival, summary, orphan, false);
    }

    static Uni<Void> insert(SqlConnection transaction, List<NewEmail> emails) {
        return INSERT.run(transaction, emails);
    }

    Member asMember() {
        return summary.getBlocked() || orphan
                ? Member.alone(arrival.id())
                : Member.of(
                                arrival.id(),
                                arrival.owner(),
                                summary.getAddress(),
                                arrival.parsed().content())
                        .answering(Ids.orNull(arrival.accepted().getSent().getThreadId()));
    }

    NewEmail at(Threading.Place place) {
        return new NewEmail(
                arrival,
                summary.toBuilder().setThreadId(place.thread().toString()).build(),
                orphan,
                place.repeated());
    }

    /** Disposable mail is many and short-lived, so it is indexed only when somebody searches it. */
    boolean isWorthIndexing() {
        return arrival.owner().accountId() != null && !summary.getBlocked() && !orphan;
    }

    Stored stored() {
        return new Stored(summary, arrival.owner());
    }

    private byte @Nullable [] packedRaw() {
        ByteString raw = arrival.packed().raw();
        return raw == null ? null : raw.toByteArray();
    }

    private Raw raw() {
        return arrival.accepted().getRaw();
    }

    // Counted from storing, not from accepting: mail that waited out an outage still gets its whole time.
    private @Nullable Instant expiry() {
        if (orphan) {
            return Instant.EPOCH;
        }
        Recipient recipient = arrival.accepted().getRecipient();
        return recipient.hasRetentionSeconds()
                ? Times.ofPosition(summary.getPosition()).plusSeconds(recipient.getRetentionSeconds())
                : null;
    }
}
