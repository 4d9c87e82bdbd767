package io.mailyard.mailbox.email;

import com.google.protobuf.InvalidProtocolBufferException;
import io.mailyard.database.Sql;
import io.mailyard.mailbox.content.ContentReader;
import io.mailyard.mailbox.retention.Removal;
import io.mailyard.platform.Blocking;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.Times;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mail.Attachment;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mailbox.DeleteEmailRequest;
import io.mailyard.proto.mailbox.DeleteEmailResponse;
import io.mailyard.proto.mailbox.EmailService;
import io.mailyard.proto.mailbox.GetEmailRequest;
import io.mailyard.proto.mailbox.GetEmailResponse;
import io.mailyard.proto.mailbox.LocateRawRequest;
import io.mailyard.proto.mailbox.LocateRawResponse;
import io.mailyard.proto.mailbox.MarkReadRequest;
import io.mailyard.proto.mailbox.MarkReadResponse;
import io.quarkus.grpc.GrpcService;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Row;
import java.time.OffsetDateTime;

@GrpcService
public class EmailRpc implements EmailService {
    /** Raw bytes are fetched only for an email whose content must be parsed from them. */
    private static final String CONTENT = "content, case when content is null then raw end as raw, blob_key";

    private final Pool database;
    private final EmailFinder finder;
    private final ContentReader reader;
    private final Blocking blocking;

    EmailRpc(Pool database, EmailFinder finder, ContentReader reader, Blocking blocking) {
        this.database = database;
        this.finder = finder;
        this.reader = reader;
        this.blocking = blocking;
    }

    @Override
    public Uni<GetEmailResponse> getEmail(GetEmailRequest request) {
        return email(request.getCaller(), request.getId())
                .map(email -> GetEmailResponse.newBuilder().setEmail(email).build());
    }

    @Override
    public Uni<LocateRawResponse> locateRaw(LocateRawRequest request) {
        return finder.find(request.getCaller(), request.getId(), "size, content, " + EmailRows.RAW)
                .chain(row -> {
                    LocateRawResponse.Builder located = LocateRawResponse.newBuilder()
                            .setRaw(EmailRows.raw(row))
                            .setSize(row.getLong("size"));
                    return request.hasAttachmentIndex()
                            ? content(row)
                                    .map(content -> attachment(content, request.getAttachmentIndex()))
                                    .map(located::setAttachment)
                            : Uni.createFrom().item(located);
                })
                .map(LocateRawResponse.Builder::build);
    }

    @Override
    public Uni<MarkReadResponse> markRead(MarkReadRequest request) {
        return finder.find(request.getCaller(), request.getId(), "id")
                .call(row -> Sql.of("update mailbox.emails set read = ?", request.getRead())
                        .add("where id = ?", row.getUUID("id"))
                        .update(database))
                .chain(() -> email(request.getCaller(), request.getId()))
                .map(email -> MarkReadResponse.newBuilder().setEmail(email).build());
    }

    @Override
    public Uni<DeleteEmailResponse> deleteEmail(DeleteEmailRequest request) {
        return finder.find(request.getCaller(), request.getId(), "id")
                .chain(row -> Removal.remove(database, Sql.of("id = ?", row.getUUID("id"))))
                .replaceWith(DeleteEmailResponse.getDefaultInstance());
    }

    private Uni<Email> email(Caller caller, String id) {
        return finder.find(caller, id, EmailRows.SUMMARY + ", envelope_from, size, expires_at, " + CONTENT)
                .chain(row -> content(row).map(content -> emailOf(row, content)));
    }

    private static Email emailOf(Row row, EmailContent content) {
        Email.Builder email = Email.newBuilder()
                .setSummary(EmailRows.summary(row))
                .setContent(content)
                .setEnvelopeFrom(row.getString("envelope_from"))
                .setSize(row.getLong("size"));
        OffsetDateTime expiry = row.getOffsetDateTime("expires_at");
        if (expiry != null) {
            email.setExpiresAt(Times.toProto(expiry.toInstant()));
        }
        return email.build();
    }

    private Uni<EmailContent> content(Row row) {
        if (row.getValue("content") == null) {
            return blocking.call(() -> reader.read(EmailRows.raw(row)).content());
        }
        try {
            return Uni.createFrom().item(EmailContent.parseFrom(EmailRows.bytes(row, "content")));
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException("Stored content is damaged: " + e.getMessage());
        }
    }

    private static Attachment attachment(EmailContent content, int index) {
        if (index < 0 || index >= content.getAttachmentsCount()) {
            throw Refusal.notFound("There is no attachment " + index + ": the email has "
                    + content.getAttachmentsCount() + ", counted from 0.");
        }
        return content.getAttachments(index);
    }
}
