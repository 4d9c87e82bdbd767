package io.mailyard.mailbox.read;

import io.grpc.Context;
import io.mailyard.database.Database;
import io.mailyard.mailbox.mailboxes.ChangeHints;
import io.mailyard.mailbox.mailboxes.EmailFinder;
import io.mailyard.mailbox.store.EmailColumns;
import io.mailyard.mailbox.store.EmailUpdates;
import io.mailyard.mailbox.store.Removal;
import io.mailyard.mailbox.store.Selection;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mail.Attachment;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mailbox.DeleteEmailRequest;
import io.mailyard.proto.mailbox.DeleteEmailResponse;
import io.mailyard.proto.mailbox.EmailService;
import io.mailyard.proto.mailbox.GetEmailRequest;
import io.mailyard.proto.mailbox.GetEmailResponse;
import io.mailyard.proto.mailbox.GetEmailsRequest;
import io.mailyard.proto.mailbox.GetEmailsResponse;
import io.mailyard.proto.mailbox.LabelEmailRequest;
import io.mailyard.proto.mailbox.LabelEmailResponse;
import io.mailyard.proto.mailbox.LabelEmailsRequest;
import io.mailyard.proto.mailbox.LabelEmailsResponse;
import io.mailyard.proto.mailbox.LocateRawRequest;
import io.mailyard.proto.mailbox.LocateRawResponse;
import io.mailyard.proto.mailbox.MarkReadRequest;
import io.mailyard.proto.mailbox.MarkReadResponse;
import io.mailyard.proto.mailbox.ReleaseEmailRequest;
import io.mailyard.proto.mailbox.ReleaseEmailResponse;
import io.quarkus.grpc.GrpcService;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.UUID;

@GrpcService
public record EmailRpc(
        Database database, EmailFinder finder, LinksAndReplyText extracts, Releases releases, ChangeHints hints)
        implements EmailService {

    @Override
    public Uni<GetEmailResponse> getEmail(GetEmailRequest request) {
        Context call = Context.current();
        return finder.find(request.getCaller(), request.getId(), EmailColumns.EMAIL)
                .chain(email -> request.getWhole() && email.getContent().getAbridged()
                        ? finder.find(request.getCaller(), request.getId(), EmailColumns.RAW)
                                .chain(stored -> extracts.parseAndAddTo(email, stored.raw(), call))
                        : extracts.addTo(email, call))
                .map(email -> GetEmailResponse.newBuilder().setEmail(email).build());
    }

    @Override
    public Uni<GetEmailsResponse> getEmails(GetEmailsRequest request) {
        Context call = Context.current();
        return finder.findAll(request.getCaller(), request.getIdsList(), EmailColumns.EMAIL)
                .chain(emails -> extracts.addTo(emails, call))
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
                        .setParserVersion(stored.email().getContent().getParserVersion())
                        .setAttachment(attachment(stored.email().getContent(), request.getAttachmentIndex()))
                        .build());
    }

    @Override
    public Uni<MarkReadResponse> markRead(MarkReadRequest request) {
        return finder.find(request.getCaller(), request.getId(), EmailColumns.SUMMARY)
                .call(email -> EmailUpdates.setRead(database, UUID.fromString(email.getId()), request.getRead()))
                .invoke(() -> hints.mailChanged(request.getCaller()))
                .map(email -> email.toBuilder().setRead(request.getRead()))
                .map(email -> MarkReadResponse.newBuilder().setEmail(email).build());
    }

    @Override
    public Uni<LabelEmailResponse> labelEmail(LabelEmailRequest request) {
        return finder.find(request.getCaller(), request.getId(), EmailColumns.ID)
                .call(id -> Labelling.apply(database, Selection.ofIds(List.of(id)), request.getChange()))
                .invoke(() -> hints.mailChanged(request.getCaller()))
                .chain(() -> finder.find(request.getCaller(), request.getId(), EmailColumns.SUMMARY))
                .map(email -> LabelEmailResponse.newBuilder().setEmail(email).build());
    }

    @Override
    public Uni<LabelEmailsResponse> labelEmails(LabelEmailsRequest request) {
        return finder.findAll(request.getCaller(), request.getIdsList(), EmailColumns.ID)
                .chain(ids -> Labelling.apply(database, Selection.ofIds(ids), request.getChange()))
                .invoke(() -> hints.mailChanged(request.getCaller()))
                .chain(() -> finder.findAll(request.getCaller(), request.getIdsList(), EmailColumns.SUMMARY))
                .map(emails ->
                        LabelEmailsResponse.newBuilder().addAllEmails(emails).build());
    }

    @Override
    public Uni<DeleteEmailResponse> deleteEmail(DeleteEmailRequest request) {
        return finder.find(request.getCaller(), request.getId(), EmailColumns.ID)
                .chain(id -> Removal.remove(database, Selection.ofIds(List.of(id))))
                .invoke(() -> hints.mailChanged(request.getCaller()))
                .replaceWith(DeleteEmailResponse.getDefaultInstance());
    }

    @Override
    public Uni<ReleaseEmailResponse> releaseEmail(ReleaseEmailRequest request) {
        return releases.release(request.getCaller(), request.getId())
                .map(email -> ReleaseEmailResponse.newBuilder().setEmail(email).build());
    }

    private static Attachment attachment(EmailContent content, int index) {
        if (index < 0 || index >= content.getAttachmentsCount()) {
            throw Refusal.notFound("There is no attachment " + index + ": the email has "
                    + content.getAttachmentsCount() + ", counted from 0.");
        }
        return content.getAttachments(index);
    }
}
