package io.mailyard.mailbox.read;

import io.grpc.Context;
import io.mailyard.async.Blocking;
import io.mailyard.async.ByteBudget;
import io.mailyard.database.Database;
import io.mailyard.mailbox.content.ContentReader;
import io.mailyard.mailbox.mailboxes.EmailFinder;
import io.mailyard.mailbox.store.EmailColumns;
import io.mailyard.mailbox.store.EmailUpdates;
import io.mailyard.mailbox.store.Removal;
import io.mailyard.mailbox.store.Selection;
import io.mailyard.model.Refusal;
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
import java.util.List;
import java.util.UUID;

@GrpcService
public class EmailRpc implements EmailService {
    /** Gateways ration their own large reads, but there may be many gateways. */
    private final ByteBudget parsing = new ByteBudget(Runtime.getRuntime().maxMemory() / 16);

    private final Database database;
    private final EmailFinder finder;
    private final ContentReader reader;
    private final LinksAndReplyText extracts;
    private final Blocking blocking;

    EmailRpc(
            Database database,
            EmailFinder finder,
            ContentReader reader,
            LinksAndReplyText extracts,
            Blocking blocking) {
        this.extracts = extracts;
        this.database = database;
        this.finder = finder;
        this.reader = reader;
        this.blocking = blocking;
    }

    @Override
    public Uni<GetEmailResponse> getEmail(GetEmailRequest request) {
        Context call = Context.current();
        Uni<Email> found = request.getWhole()
                ? finder.find(request.getCaller(), request.getId(), EmailColumns.EMAIL_WITH_RAW)
                        .chain(stored -> stored.email().getContent().getAbridged()
                                ? parseAgain(stored.email(), stored.raw(), call)
                                : extracts.addTo(stored.email()))
                : finder.find(request.getCaller(), request.getId(), EmailColumns.EMAIL)
                        .chain(extracts::addTo);
        return found.map(email -> GetEmailResponse.newBuilder().setEmail(email).build());
    }

    @Override
    public Uni<GetEmailsResponse> getEmails(GetEmailsRequest request) {
        return finder.findAll(request.getCaller(), request.getIdsList())
                .chain(extracts::addTo)
                .map(emails ->
                        GetEmailsResponse.newBuilder().addAllEmails(emails).build());
    }

    @Override
    public Uni<LocateRawResponse> locateRaw(LocateRawRequest request) {
        LocateRawResponse.Builder located = LocateRawResponse.newBuilder();
        if (!request.hasAttachmentIndex()) {
            return finder.find(request.getCaller(), request.getId(), EmailColumns.RAW)
                    .map(stored ->
                            located.setRaw(stored.raw()).setSize(stored.size()).build());
        }
        return finder.find(request.getCaller(), request.getId(), EmailColumns.EMAIL_WITH_RAW)
                .map(stored -> located.setRaw(stored.raw())
                        .setSize(stored.email().getSize())
                        .setAttachment(attachment(stored.email().getContent(), request.getAttachmentIndex()))
                        .build());
    }

    @Override
    public Uni<MarkReadResponse> markRead(MarkReadRequest request) {
        return finder.find(request.getCaller(), request.getId(), EmailColumns.SUMMARY)
                .call(email -> EmailUpdates.setRead(database, UUID.fromString(email.getId()), request.getRead()))
                .map(email -> email.toBuilder().setRead(request.getRead()))
                .map(email -> MarkReadResponse.newBuilder().setEmail(email).build());
    }

    @Override
    public Uni<LabelEmailResponse> labelEmail(LabelEmailRequest request) {
        return finder.find(request.getCaller(), request.getId(), EmailColumns.ID)
                .call(id -> Labelling.apply(database, Selection.ofIds(List.of(id)), request.getChange()))
                .chain(() -> finder.find(request.getCaller(), request.getId(), EmailColumns.SUMMARY))
                .map(email -> LabelEmailResponse.newBuilder().setEmail(email).build());
    }

    @Override
    public Uni<DeleteEmailResponse> deleteEmail(DeleteEmailRequest request) {
        return finder.find(request.getCaller(), request.getId(), EmailColumns.ID)
                .chain(id -> Removal.remove(database, Selection.ofIds(List.of(id))))
                .replaceWith(DeleteEmailResponse.getDefaultInstance());
    }

    private Uni<Email> parseAgain(Email email, Raw raw, Context call) {
        ByteBudget.Share share = parsing.share(email.getSize());
        return share.turn()
                .chain(() -> blocking.call(() -> call.isCancelled()
                        ? email
                        : LinksAndReplyText.added(email.toBuilder()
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
