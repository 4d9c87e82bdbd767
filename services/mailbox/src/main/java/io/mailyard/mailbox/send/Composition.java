package io.mailyard.mailbox.send;

import com.google.protobuf.ByteString;
import io.mailyard.address.Address;
import io.mailyard.mailbox.access.Owner;
import io.mailyard.mailbox.content.ContentReader;
import io.mailyard.mailbox.draft.DraftRows;
import io.mailyard.mailbox.email.EmailFinder;
import io.mailyard.mailbox.email.EmailRows;
import io.mailyard.mailbox.label.Labels;
import io.mailyard.mime.MailParts;
import io.mailyard.mime.compose.Letter;
import io.mailyard.mime.compose.MailComposer;
import io.mailyard.platform.Blocking;
import io.mailyard.platform.Ids;
import io.mailyard.platform.Inputs;
import io.mailyard.platform.blobs.RawMail;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mail.Attachment;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.Raw;
import io.mailyard.proto.mailbox.Antecedent;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.SavedDraft;
import io.mailyard.proto.mailbox.SavedSend;
import io.mailyard.proto.mailbox.SendRequest;
import io.mailyard.routing.MailLimits;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns a request to send, reply or forward into a mail. */
@Singleton
final class Composition {
    private final Senders senders;
    private final EmailFinder finder;
    private final ContentReader reader;
    private final RawMail rawMail;
    private final Blocking blocking;
    private final MailLimits limits;
    private final DraftRows drafts;

    Composition(
            Senders senders,
            EmailFinder finder,
            ContentReader reader,
            RawMail rawMail,
            Blocking blocking,
            MailLimits limits,
            DraftRows drafts) {
        this.drafts = drafts;
        this.senders = senders;
        this.finder = finder;
        this.reader = reader;
        this.rawMail = rawMail;
        this.blocking = blocking;
        this.limits = limits;
    }

    /** A mail with all that it takes from the email that it follows. A quote is still apart, in the antecedent. */
    record Written(Sender sender, Draft draft, Antecedent antecedent) {}

    Uni<Outgoing> of(SendRequest request) {
        return request.hasSaved()
                ? saved(request.getCaller(), request.getSaved())
                : write(request).chain(mail -> finish(mail, null));
    }

    Uni<Written> write(SendRequest request) {
        return switch (request.getPurposeCase()) {
            case REPLY -> following(request, request.getReply());
            case REPLY_ALL -> following(request, request.getReplyAll());
            case FORWARD -> following(request, request.getForward());
            case FROM, SAVED, PURPOSE_NOT_SET ->
                senders.named(request.getCaller(), Inputs.address(request.getFrom()))
                        .map(sender -> new Written(sender, request.getDraft(), Antecedent.getDefaultInstance()));
        };
    }

    private Uni<Outgoing> saved(Caller caller, SavedSend send) {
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
        return finder.find(request.getCaller(), emailId, EmailRows.EMAIL + ", " + EmailRows.RAW)
                .chain(row -> senders.named(request.getCaller(), Address.parse(row.getString("address")))
                        .chain(sender -> blocking.call(() -> following(request, sender, row))));
    }

    private Written following(SendRequest request, Sender sender, Row row) throws IOException {
        Raw raw = EmailRows.raw(row);
        Email stored = EmailRows.email(row);
        Email email = stored.getContent().getAbridged()
                ? stored.toBuilder().setContent(reader.read(raw).content()).build()
                : stored;
        Original original = new Original(email);
        Draft draft = request.hasForward()
                ? forward(original, request.getDraft(), raw)
                : original.reply(request.getDraft(), sender, request.hasReplyAll());
        // An address can have had another inbox when the email came, and a thread never spans two.
        boolean sameInbox = Owner.of(row).equals(Owner.of(sender.stamp()));
        Antecedent.Builder antecedent = Antecedent.newBuilder()
                .setEmailId(email.getSummary().getId())
                .setUniqueMessageId(email.getUniqueMessageId())
                .setForwarded(request.hasForward())
                .setInReplyTo(request.hasForward() ? "" : email.getContent().getMessageId())
                .addAllReferences(original.references())
                .setThreadId(sameInbox ? email.getSummary().getThreadId() : "");
        if (request.hasForward() && original.isQuotable()) {
            antecedent.setQuote(original.quote());
        }
        return new Written(sender, draft, antecedent.build());
    }

    private Draft forward(Original original, Draft draft, Raw raw) throws IOException {
        Email email = original.email();
        List<Attachment> files = email.getContent().getAttachmentsList();
        try (InputStream bytes = rawMail.open(raw)) {
            if (!original.isQuotable()) {
                Drafts.checkFiles(List.of(email.getSize()), limits);
                return original.attach(draft, ByteString.readFrom(bytes));
            }
            Drafts.checkFiles(files.stream().map(Attachment::getSize).toList(), limits);
            return original.forward(
                    draft,
                    MailParts.readAll(
                            bytes, files.stream().map(Attachment::getPart).collect(Collectors.toSet())));
        }
    }

    private Uni<Outgoing> finish(Written mail, @Nullable SavedDraft saved) {
        Uni<Draft> whole = mail.antecedent().hasQuote()
                ? blocking.call(
                        () -> Quotes.below(mail.draft(), mail.antecedent().getQuote()))
                : Uni.createFrom().item(mail.draft());
        return whole.map(draft -> outgoing(mail, draft, saved));
    }

    private Outgoing outgoing(Written mail, Draft draft, @Nullable SavedDraft saved) {
        List<String> references = mail.antecedent().getReferencesList();
        Letter letter = Drafts.letterOf(
                draft,
                mail.sender().from(),
                Drafts.contextOf(draft, mail.antecedent().getInReplyTo(), references),
                limits);
        return new Outgoing(
                mail.sender(),
                Drafts.envelopeOf(draft),
                EmailContent.newBuilder()
                        .setMessageId(letter.messageId())
                        .addAllReferences(references)
                        .build(),
                Ids.orNull(mail.antecedent().getThreadId()),
                Labels.of(draft.getLabelsList()),
                saved,
                () -> new ByteArrayInputStream(Drafts.checkSize(MailComposer.compose(letter), limits)));
    }
}
