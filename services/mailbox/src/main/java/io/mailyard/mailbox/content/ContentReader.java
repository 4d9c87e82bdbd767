package io.mailyard.mailbox.content;

import io.mailyard.mime.Automation;
import io.mailyard.mime.MailDate;
import io.mailyard.mime.MailParser;
import io.mailyard.mime.MimeLimits;
import io.mailyard.mime.ParsedMail;
import io.mailyard.mime.ParserVersion;
import io.mailyard.mime.codes.Codes;
import io.mailyard.model.Texts;
import io.mailyard.model.Times;
import io.mailyard.proto.mail.Attachment;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mail.Header;
import io.mailyard.proto.mail.NamedAddress;
import io.mailyard.proto.mail.Raw;
import io.mailyard.rawmail.RawMail;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.stream.Stream;

/** Turns raw mail into what is stored and served. */
@Singleton
public final class ContentReader {
    public static final String MISSING = "The raw mail is missing from the blob store.";

    /** A summary goes into every list and event, so its fields are cut here. The headers keep the whole text. */
    private static final int MAX_SUMMARY_CHARS = 1_000;

    private static final int MAX_REFERENCES = 20;

    private final RawMail rawMail;
    private final MimeLimits limits;

    ContentReader(RawMail rawMail, ContentSettings settings) {
        this.rawMail = rawMail;
        this.limits = settings.limits();
    }

    /** Blocks. It throws only when the blob store is failing, which is worth waiting out. */
    public ParsedEmail read(Raw raw) throws IOException {
        return read(raw, ParserVersion.CURRENT);
    }

    /** Likewise, for an email that is stored already. Its attachments stay as they were listed. */
    public ParsedEmail readAgain(Raw raw, EmailContent stored) throws IOException {
        return read(raw, ParserVersion.of(stored.getParserVersion()));
    }

    /** As {@link #read}, but it throws {@link NoSuchFileException} if the blob is missing. */
    public ParsedEmail readExisting(Raw raw) throws IOException {
        return readExisting(raw, ParserVersion.CURRENT);
    }

    private ParsedEmail read(Raw raw, ParserVersion version) throws IOException {
        try {
            return readExisting(raw, version);
        } catch (NoSuchFileException e) {
            return ParsedEmail.unreadable(MISSING);
        }
    }

    private ParsedEmail readExisting(Raw raw, ParserVersion version) throws IOException {
        try (InputStream bytes = rawMail.open(raw)) {
            ParsedMail mail = MailParser.parse(bytes, limits, version);
            return new ParsedEmail(summaryOf(mail), contentOf(mail, version));
        }
    }

    private static EmailSummary summaryOf(ParsedMail mail) {
        EmailSummary.Builder summary = EmailSummary.newBuilder();
        MailDate.of(mail.headers()).map(Times::toProto).ifPresent(summary::setDate);
        return summary.setFromEmail(cut(mail.from().email()))
                .setFromName(cut(mail.from().name()))
                .setSubject(cut(mail.subject()))
                .setPreviewText(mail.preview())
                .setHasAttachments(!mail.attachments().isEmpty())
                .addAllCodes(Codes.find(mail.subject(), mail.text(), mail.html()))
                .build();
    }

    private static EmailContent contentOf(ParsedMail mail, ParserVersion version) {
        // Mail that is sent from here cites its own id, which says nothing about its thread.
        List<String> references = mail.references().stream()
                .filter(id -> !id.equals(mail.messageId()))
                .toList();
        EmailContent.Builder content = EmailContent.newBuilder()
                .setParserVersion(version.number())
                .addAllTo(addresses(mail.to()))
                .addAllCc(addresses(mail.cc()))
                .addAllReplyTo(addresses(mail.replyTo()))
                .setTextBody(mail.text())
                .setHtmlBody(mail.html())
                .setMessageId(mail.messageId())
                .setInReplyTo(mail.inReplyTo())
                .addAllReferences(nearest(references))
                .setAutomated(Automation.isAutomated(mail.headers(), false))
                .setParseError(mail.parseError());
        mail.headers()
                .forEach(header -> content.addHeaders(
                        Header.newBuilder().setName(header.name()).setValue(header.value())));
        mail.attachments()
                .forEach(attachment -> content.addAttachments(Attachment.newBuilder()
                        .setPart(attachment.part())
                        .setFilename(attachment.filename())
                        .setContentType(attachment.contentType())
                        .setCharset(attachment.charset())
                        .setParameters(attachment.parameters())
                        .setUnwrapped(attachment.unwrapped())
                        .setSize(attachment.size())
                        .setContentId(attachment.contentId())
                        .setInline(attachment.inline())));
        return content.build();
    }

    /** RFC 5537 section 3.4.4 trims a long list so: the first names the thread, and the last are the mail's parents. */
    private static List<String> nearest(List<String> references) {
        return references.size() <= MAX_REFERENCES
                ? references
                : Stream.concat(
                                references.stream().limit(1),
                                references.stream().skip(references.size() - MAX_REFERENCES + 1L))
                        .toList();
    }

    private static List<NamedAddress> addresses(List<io.mailyard.mime.NamedAddress> addresses) {
        return addresses.stream()
                .map(address -> NamedAddress.newBuilder()
                        .setEmail(address.email())
                        .setName(address.name())
                        .build())
                .toList();
    }

    private static String cut(String text) {
        return Texts.start(text, MAX_SUMMARY_CHARS);
    }
}
