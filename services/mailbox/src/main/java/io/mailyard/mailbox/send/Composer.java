package io.mailyard.mailbox.send;

import com.google.protobuf.ByteString;
import io.mailyard.address.Address;
import io.mailyard.async.Blocking;
import io.mailyard.mailbox.content.ContentReader;
import io.mailyard.mailbox.content.Labels;
import io.mailyard.mailbox.mailboxes.EmailFinder;
import io.mailyard.mailbox.store.EmailColumns;
import io.mailyard.mailbox.store.Owner;
import io.mailyard.mailbox.store.WithOwner;
import io.mailyard.mime.MailParts;
import io.mailyard.mime.ParserVersion;
import io.mailyard.mime.compose.MailComposer;
import io.mailyard.mime.compose.NewMail;
import io.mailyard.model.Ids;
import io.mailyard.model.Inputs;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mail.Attachment;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.Raw;
import io.mailyard.proto.mailbox.Antecedent;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.ForwardOptions;
import io.mailyard.proto.mailbox.SavedDraft;
import io.mailyard.proto.mailbox.SavedSend;
import io.mailyard.proto.mailbox.SendRequest;
import io.mailyard.rawmail.RawMail;
import io.mailyard.routing.MailLimits;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns a request to send, reply or forward into a mail. */
@Singleton
record Composer(
        SenderLookup senders,
        EmailFinder finder,
        ContentReader reader,
        RawMail rawMail,
        Blocking blocking,
        MailLimits limits,
        DraftRows drafts,
        StoredFiles storedFiles) {
    /** A mail with all that it takes from the email that it follows. A quote is still apart, in the antecedent. */
    record Written(Sender sender, Draft draft, Antecedent antecedent) {}

    Uni<Written> write(SendRequest request) {
        return storedFiles
                .fetched(request.getCaller(), request.getDraft())
                .chain(draft -> writeFetched(request.toBuilder().setDraft(draft).build()));
    }

    private Uni<Written> writeFetched(SendRequest request) {
        return switch (request.getPurposeCase()) {
            case REPLY -> following(request, request.getReply());
            case REPLY_ALL -> following(request, request.getReplyAll());
            case FORWARD -> following(request, request.getForward());
            case FROM, SAVED, PURPOSE_NOT_SET ->
                senders.named(request.getCaller(), Inputs.address(request.getFrom()))
                        .map(sender -> new Written(sender, request.getDraft(), Antecedent.getDefaultInstance()));
        };
    }

    Uni<OutgoingMail> saved(Caller caller, SavedSend send) {
        return drafts.whole(caller, send.getDraft()).chain(saved -> {
            if (send.hasVersion() && send.getVersion() != saved.getVersion()) {
                throw DraftRows.changed();
            }
            Draft draft = saved.getContent().toBuilder()
                    .clearLabels()
                    .addAllLabels(Labels.changed(saved.getContent().getLabelsList(), send.getLabels()))
                    .build();
            return senders.named(caller, Address.parse(saved.getAddress()))
                    .chain(sender -> finish(new Written(sender, draft, saved.getAntecedent()), saved));
        });
    }

    private Uni<Written> following(SendRequest request, String emailId) {
        return finder.findOwned(request.getCaller(), emailId, EmailColumns.EMAIL_WITH_RAW)
                .chain(found -> senders.named(
                                request.getCaller(),
                                Address.parse(found.value().email().getSummary().getAddress()))
                        .chain(sender -> blocking.call(() -> following(request, sender, found))));
    }

    private Written following(SendRequest request, Sender sender, WithOwner<EmailColumns.EmailWithRaw> found)
            throws IOException {
        Raw raw = found.value().raw();
        Email stored = found.value().email();
        Email email = stored.getContent().getAbridged()
                ? stored.toBuilder()
                        .setContent(reader.readAgain(raw, stored.getContent()).content())
                        .build()
                : stored;
        OriginalEmail original = new OriginalEmail(email);
        ForwardOptions options = request.getForwardOptions();
        boolean quoted = original.isQuotable() && !options.getAsAttachment();
        Draft draft = request.hasForward()
                ? (quoted ? quoting(original, request, raw) : attaching(original, request, raw))
                : original.reply(request.getDraft(), sender, request.hasReplyAll());
        // An address can have had another inbox when the email came, and a thread never spans two.
        boolean sameInbox = found.owner().equals(Owner.of(sender.stamp()));
        Antecedent.Builder antecedent = Antecedent.newBuilder()
                .setEmailId(email.getSummary().getId())
                .setUniqueMessageId(email.getUniqueMessageId())
                .setForwarded(request.hasForward())
                .setInReplyTo(request.hasForward() ? "" : email.getContent().getMessageId())
                .addAllReferences(options.getNewThread() ? List.of() : original.references())
                .setThreadId(
                        sameInbox && !options.getNewThread()
                                ? email.getSummary().getThreadId()
                                : "");
        if (request.hasForward() && quoted) {
            antecedent.setQuote(original.quote());
        }
        return new Written(sender, draft, antecedent.build());
    }

    private Draft attaching(OriginalEmail original, SendRequest request, Raw raw) throws IOException {
        if (request.getForwardOptions().getWithoutAttachments()
                && !request.getForwardOptions().getAsAttachment()) {
            throw new Refusal(
                    Reason.REASON_UNDELIVERABLE,
                    "The email could not be read whole, so it can be forwarded only as it came, with its attachments.");
        }
        DraftRules.checkFiles(List.of(original.email().getSize()), limits);
        try (InputStream bytes = rawMail.open(raw)) {
            return original.attach(request.getDraft(), ByteString.readFrom(bytes));
        }
    }

    private Draft quoting(OriginalEmail original, SendRequest request, Raw raw) throws IOException {
        List<Attachment> files = request.getForwardOptions().getWithoutAttachments() ? List.of() : original.files();
        DraftRules.checkFiles(files.stream().map(Attachment::getSize).toList(), limits);
        try (InputStream bytes = rawMail.open(raw)) {
            return original.forward(
                    request.getDraft(),
                    files,
                    MailParts.readAll(
                            bytes,
                            files.stream().map(Attachment::getPart).collect(Collectors.toSet()),
                            ParserVersion.of(original.email().getContent().getParserVersion())));
        }
    }

    Uni<OutgoingMail> finish(Written mail, @Nullable SavedDraft saved) {
        Uni<Draft> whole = mail.antecedent().hasQuote()
                ? blocking.call(
                        () -> Quotes.below(mail.draft(), mail.antecedent().getQuote()))
                : Uni.createFrom().item(mail.draft());
        return whole.map(draft -> outgoing(mail, draft, saved));
    }

    private OutgoingMail outgoing(Written mail, Draft draft, @Nullable SavedDraft saved) {
        List<String> references = mail.antecedent().getReferencesList();
        NewMail composed = DraftRules.mailOf(
                draft,
                mail.sender().from(),
                DraftRules.contextOf(draft, mail.antecedent().getInReplyTo(), references),
                limits);
        return new OutgoingMail(
                mail.sender(),
                DraftRules.envelopeOf(draft),
                EmailContent.newBuilder()
                        .setMessageId(composed.messageId())
                        .addAllReferences(references)
                        .build(),
                Ids.orNull(mail.antecedent().getThreadId()),
                mail.antecedent().getForwarded(),
                Labels.of(draft.getLabelsList()),
                saved,
                () -> new ByteArrayInputStream(DraftRules.checkSize(MailComposer.compose(composed), limits)));
    }
}
