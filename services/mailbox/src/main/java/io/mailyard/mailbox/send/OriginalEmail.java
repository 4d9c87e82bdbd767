package io.mailyard.mailbox.send;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.mailyard.model.MediaTypes;
import io.mailyard.model.Refusal;
import io.mailyard.model.ReplyRecipients;
import io.mailyard.model.Texts;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mail.Attachment;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.Header;
import io.mailyard.proto.mail.NamedAddress;
import io.mailyard.proto.mailbox.Draft;
import io.mailyard.proto.mailbox.DraftAttachment;
import io.mailyard.proto.mailbox.Quote;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An email that is answered or forwarded, and what a draft takes from it. */
record OriginalEmail(Email email) {
    private static final Pattern RE = Pattern.compile("(?is)re(\\[\\d+])?\\s*:.*");
    private static final Pattern FWD = Pattern.compile("(?is)fwd?\\s*:.*");

    /** Recipients that the draft names replace those of the same field. */
    Draft reply(Draft draft, Sender sender, boolean all) {
        Draft.Builder reply = titled(draft, "Re: ", RE).setAutomated(draft.getAutomated() || email.getAutomated());
        if (draft.getToCount() == 0) {
            reply.addAllTo(written(ReplyRecipients.to(email, sender.addresses())));
            if (reply.getToCount() == 0) {
                throw new Refusal(Reason.REASON_UNDELIVERABLE, "The email names no address to answer. Give one in to.");
            }
        }
        if (all && draft.getCcCount() == 0) {
            reply.addAllCc(
                    written(ReplyRecipients.cc(email, sender.addresses(), DraftRules.envelopeOf(reply.build()))));
        }
        return reply.build();
    }

    Quote quote() {
        EmailContent content = email.getContent();
        String heading = "---------- Forwarded message ----------\nFrom: " + shown(List.of(ReplyRecipients.from(email)))
                + "\nDate: " + header("Date") + "\nSubject: "
                + email.getSummary().getSubject()
                + "\nTo: " + shown(content.getToList()) + "\n\n";
        return Quotes.of(heading, content.getTextBody(), content.getHtmlBody());
    }

    /** A mail that was not read whole is forwarded as it came, so that nothing of it is lost. */
    boolean isQuotable() {
        return email.getContent().getParseError().isEmpty();
    }

    /** Without a wrapper that was opened, since what it holds is forwarded by itself. */
    List<Attachment> files() {
        List<Attachment> all = email.getContent().getAttachmentsList();
        boolean opensSigned = email.getContent().getParserVersion() > 0;
        boolean unpacked = all.stream().anyMatch(Attachment::getUnwrapped);
        return all.stream()
                .filter(file -> !(opensSigned && file.getFilename().equalsIgnoreCase("smime.p7m")))
                .filter(file -> !(unpacked && file.getFilename().equalsIgnoreCase("winmail.dat")))
                .toList();
    }

    /** The email's files follow the draft's. */
    Draft forward(Draft draft, List<Attachment> files, Map<Integer, ByteBuffer> parts) {
        Draft.Builder forward = titled(draft, "Fwd: ", FWD);
        for (Attachment file : files) {
            forward.addAttachmentsBuilder()
                    .setFilename(file.getFilename())
                    .setContentType(
                            DraftRules.isMediaType(file.getContentType()) ? MediaTypes.withParameters(file) : "")
                    .setContentId(file.getInline() ? Texts.start(file.getContentId(), 255) : "")
                    .setData(UnsafeByteOperations.unsafeWrap(Objects.requireNonNull(parts.get(file.getPart()))));
        }
        return forward.build();
    }

    Draft attach(Draft draft, ByteString raw) {
        return titled(draft, "Fwd: ", FWD)
                .addAttachments(DraftAttachment.newBuilder()
                        .setFilename("forwarded.eml")
                        .setContentType("message/rfc822")
                        .setData(raw))
                .build();
    }

    /** RFC 5322 section 3.6.4. */
    List<String> references() {
        EmailContent content = email.getContent();
        Stream<String> earlier = content.getReferencesCount() > 0
                ? content.getReferencesList().stream()
                : Stream.of(content.getInReplyTo());
        return Stream.concat(earlier, Stream.of(content.getMessageId()))
                .filter(id -> !id.isEmpty())
                .distinct()
                .toList();
    }

    private Draft.Builder titled(Draft draft, String prefix, Pattern alreadyThere) {
        String subject = email.getSummary().getSubject();
        return draft.getSubject().isBlank()
                ? draft.toBuilder().setSubject(alreadyThere.matcher(subject).matches() ? subject : prefix + subject)
                : draft.toBuilder();
    }

    private String header(String name) {
        return email.getContent().getHeadersList().stream()
                .filter(header -> header.getName().equalsIgnoreCase(name))
                .map(Header::getValue)
                .findFirst()
                .orElse("");
    }

    private static List<String> written(List<NamedAddress> addresses) {
        return addresses.stream()
                .map(address -> Texts.mailbox(Texts.start(address.getName(), DraftRules.MAX_NAME), address.getEmail()))
                .toList();
    }

    private static String shown(List<NamedAddress> addresses) {
        return addresses.stream()
                .map(address -> (address.getName() + " <" + address.getEmail() + ">").strip())
                .collect(Collectors.joining(", "));
    }
}
