package io.mailyard.mailbox.send;

import com.google.protobuf.ByteString;
import io.mailyard.async.Blocking;
import io.mailyard.async.Unis;
import io.mailyard.mailbox.mailboxes.EmailFinder;
import io.mailyard.mailbox.store.EmailColumns;
import io.mailyard.mime.MailParts;
import io.mailyard.mime.ParserVersion;
import io.mailyard.model.MediaTypes;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mail.Attachment;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.DraftAttachment;
import io.mailyard.rawmail.RawMail;
import io.mailyard.routing.MailLimits;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** Fills in the attachments that a draft takes from stored emails. */
@Singleton
record StoredFiles(EmailFinder finder, RawMail rawMail, Blocking blocking, MailLimits limits) {
    Uni<Draft> fetched(Caller caller, Draft draft) {
        if (draft.getAttachmentsList().stream().noneMatch(DraftAttachment::hasStored)) {
            return Uni.createFrom().item(draft);
        }
        List<Long> sizes = new ArrayList<>();
        return Unis.inTurn(
                        draft.getAttachmentsList(),
                        file -> file.hasStored()
                                ? fetched(caller, file, sizes)
                                : Uni.createFrom().item(file))
                .map(files -> draft.toBuilder()
                        .clearAttachments()
                        .addAllAttachments(files)
                        .build());
    }

    // The limit is checked before each file is read, since a short request can name a great deal of data.
    private Uni<DraftAttachment> fetched(Caller caller, DraftAttachment wish, List<Long> sizes) {
        int index = wish.getStored().getIndex();
        return finder.find(caller, wish.getStored().getEmailId(), EmailColumns.EMAIL_WITH_RAW)
                .chain(found -> {
                    EmailContent content = found.email().getContent();
                    if (index < 0 || index >= content.getAttachmentsCount()) {
                        throw Refusal.notFound("The email has " + content.getAttachmentsCount()
                                + " attachments, counted from 0, so none has the index " + index + ".");
                    }
                    Attachment file = content.getAttachments(index);
                    sizes.add(file.getSize());
                    DraftRules.checkFiles(sizes, limits);
                    return blocking.call(() -> {
                        try (InputStream bytes = MailParts.open(
                                rawMail.open(found.raw()),
                                file.getPart(),
                                ParserVersion.of(content.getParserVersion()))) {
                            return filled(wish, file, ByteString.readFrom(bytes));
                        }
                    });
                });
    }

    private static DraftAttachment filled(DraftAttachment wish, Attachment file, ByteString data) {
        String ownType = DraftRules.isMediaType(file.getContentType()) ? MediaTypes.withParameters(file) : "";
        return wish.toBuilder()
                .clearStored()
                .setFilename(wish.getFilename().isEmpty() ? file.getFilename() : wish.getFilename())
                .setContentType(wish.getContentType().isEmpty() ? ownType : wish.getContentType())
                .setData(data)
                .build();
    }
}
