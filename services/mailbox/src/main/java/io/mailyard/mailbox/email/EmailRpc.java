package io.mailyard.mailbox.email;

import io.grpc.Context;
import io.mailyard.database.Sql;
import io.mailyard.mailbox.content.ContentReader;
import io.mailyard.mailbox.content.Extracts;
import io.mailyard.mailbox.label.Labelling;
import io.mailyard.mailbox.retention.Removal;
import io.mailyard.platform.Blocking;
import io.mailyard.platform.ByteBudget;
import io.mailyard.platform.Refusal;
import io.mailyard.proto.mail.Attachment;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.Raw;
import io.mailyard.proto.mailbox.DeleteEmailRequest;
import io.mailyard.proto.mailbox.DeleteEmailResponse;
import io.mailyard.proto.mailbox.EmailService;
import io.mailyard.proto.mailbox.GetEmailRequest;
import io.mailyard.proto.mailbox.GetEmailResponse;
import io.mailyard.proto.mailbox.GetEmailsRequest;
import io.mailyard.proto.mailbox.GetEmailsResponse;
import io.mailyard.proto.mailbox.LabelEmailRequest;
import io.mailyard.proto.mailbox.LabelEmailResponse;
import io.mailyard.proto.mailbox.LocateRawRequest;
import io.mailyard.proto.mailbox.LocateRawResponse;
import io.mailyard.proto.mailbox.MarkReadRequest;
import io.mailyard.proto.mailbox.MarkReadResponse;
import io.quarkus.grpc.GrpcService;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;

@GrpcService
public class EmailRpc implements EmailService {
    /** Gateways ration their own large reads, but there may be many gateways. */
    private final ByteBudget parsing = new ByteBudget(Runtime.getRuntime().maxMemory() / 16);

    private final Pool database;
    private final EmailFinder finder;
    private final ContentReader reader;
    private final Extracts extracts;
    private final Blocking blocking;

    EmailRpc(Pool database, EmailFinder finder, ContentReader reader, Extracts extracts, Blocking blocking) {
        this.extracts = extracts;
        this.database = database;
        this.finder = finder;
        this.reader = reader;
        this.blocking = blocking;
    }

    @Override
    public Uni<GetEmailResponse> getEmail(GetEmailRequest request) {
        Context call = Context.current();
        return finder.find(
                        request.getCaller(),
                        request.getId(),
                        EmailRows.EMAIL + (request.getWhole() ? ", " + EmailRows.RAW : ""))
                .chain(row -> {
                    Email email = EmailRows.email(row);
                    return request.getWhole() && email.getContent().getAbridged()
                            ? parseAgain(email, EmailRows.raw(row), call)
                            : extracts.addTo(email);
                })
                .map(email -> GetEmailResponse.newBuilder().setEmail(email).build());
    }

    @Override
    public Uni<GetEmailsResponse> getEmails(GetEmailsRequest request) {
        return finder.findAll(request.getCaller(), request.getIdsList(), EmailRows.EMAIL)
                .chain(rows ->
                        extracts.addTo(rows.stream().map(EmailRows::email).toList()))
                .map(emails ->
                        GetEmailsResponse.newBuilder().addAllEmails(emails).build());
    }

    @Override
    public Uni<LocateRawResponse> locateRaw(LocateRawRequest request) {
        return finder.find(request.getCaller(), request.getId(), "size, content, " + EmailRows.RAW)
                .map(row -> {
                    LocateRawResponse.Builder located = LocateRawResponse.newBuilder()
                            .setRaw(EmailRows.raw(row))
                            .setSize(row.getLong("size"));
                    if (request.hasAttachmentIndex()) {
                        located.setAttachment(attachment(EmailRows.content(row), request.getAttachmentIndex()));
                    }
                    return located.build();
                });
    }

    @Override
    public Uni<MarkReadResponse> markRead(MarkReadRequest request) {
        return finder.find(request.getCaller(), request.getId(), EmailRows.SUMMARY)
                .call(row -> Sql.of("update mailbox.emails set read = ?", request.getRead())
                        .add("where id = ?", row.getUUID("id"))
                        .update(database))
                .map(row -> EmailRows.summary(row).toBuilder().setRead(request.getRead()))
                .map(email -> MarkReadResponse.newBuilder().setEmail(email).build());
    }

    @Override
    public Uni<LabelEmailResponse> labelEmail(LabelEmailRequest request) {
        return finder.find(request.getCaller(), request.getId(), "id")
                .call(row -> Labelling.apply(database, Sql.of("id = ?", row.getUUID("id")), request.getChange()))
                .chain(() -> finder.find(request.getCaller(), request.getId(), EmailRows.SUMMARY))
                .map(row -> LabelEmailResponse.newBuilder()
                        .setEmail(EmailRows.summary(row))
                        .build());
    }

    @Override
    public Uni<DeleteEmailResponse> deleteEmail(DeleteEmailRequest request) {
        return finder.find(request.getCaller(), request.getId(), "id")
                .chain(row -> Removal.remove(database, Sql.of("id = ?", row.getUUID("id"))))
                .replaceWith(DeleteEmailResponse.getDefaultInstance());
    }

    private Uni<Email> parseAgain(Email email, Raw raw, Context call) {
        ByteBudget.Share share = parsing.share(email.getSize());
        return share.turn()
                .chain(() -> blocking.call(() -> call.isCancelled()
                        ? email
                        : Extracts.added(email.toBuilder()
                                .setContent(reader.read(raw).content())
                                .build())))
                .eventually(share::release);
    }

    private static Attachment attachment(EmailContent content, int index) {
        if (index < 0 || index >= content.getAttachmentsCount()) {
            throw Refusal.notFound("There is no attachment " + index + ": the email has "
                    + content.getAttachmentsCount() + ", counted from 0.");
        }
        return content.getAttachments(index);
    }
}
