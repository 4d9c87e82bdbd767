package io.mailyard.mailbox.caught;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.address.Address;
import io.mailyard.address.DomainName;
import io.mailyard.mime.DecodedMail;
import io.mailyard.mime.encoding.Charsets;
import io.mailyard.mime.html.RenderedHtml;
import io.mailyard.mime.links.Link;
import io.mailyard.mime.links.Links;
import io.mailyard.model.Texts;
import io.mailyard.proto.mail.CaughtCopy;
import io.mailyard.proto.mail.CaughtDetails;
import io.mailyard.proto.mail.CaughtDetailsOrBuilder;
import io.mailyard.proto.mail.WrittenAddress;
import io.mailyard.proto.mailbox.CatchMailRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What is stored about a mail that test mode catches.
 *
 * @param addedHeader the fields that go in front of the mail
 */
record CaughtDescription(CaughtCopy copy, String addedHeader) {
    /** How much of a mail's text, and of its source, a search covers. */
    static final int SEARCHED = 256 << 10;

    private static final int SNIPPET_CHARS = 200;
    private static final int MOST_ADDRESSES = 1_000;

    /** The stream must begin at the mail's first byte. It blocks. */
    static CaughtDescription read(CatchMailRequest request, InputStream raw, DomainName hostname) throws IOException {
        byte[] start = raw.readNBytes(SEARCHED);
        DecodedMail mail = DecodedMail.read(new SequenceInputStream(new ByteArrayInputStream(start), raw));
        String ownId = mail.field("Message-ID");
        String messageId = ownId.isEmpty() ? "<" + request.getTransactionId() + "@" + hostname + ">" : ownId;
        String added = "Return-Path: <" + request.getEnvelopeFrom() + ">\r\n"
                + (ownId.isEmpty() ? "Message-ID: " + messageId + "\r\n" : "")
                + request.getReceived();
        String html = Texts.start(mail.html(), 4 * SEARCHED);
        String shown =
                oneLine(html.isEmpty() ? mail.text() : RenderedHtml.of(html).text());
        String snippet = Texts.start(shown, SNIPPET_CHARS);
        CaughtDetails details = addressed(mail, request.getEnvelopeToList())
                .setSmtpUser(request.getSmtpUser())
                .setHelo(request.getHelo())
                .setMessageId(Texts.start(messageId, 1_000))
                .setAddedBytes(added.getBytes(UTF_8).length)
                .setSnippet(snippet.equals(shown) ? shown : snippet + "...")
                .setAttachments((int) mail.parts().stream()
                        .filter(DecodedMail.Part::isAttachment)
                        .count())
                .setInlineFiles((int) mail.parts().stream()
                        .filter(DecodedMail.Part::isInlineFile)
                        .count())
                .build();
        String text = Stream.of(
                        named(details).map(one -> one.getName() + " <" + one.getAddress() + ">"),
                        Stream.of(mail.field("Reply-To"), request.getEnvelopeFrom(), mail.field("Subject")),
                        mail.parts().stream().map(part -> part.header().filename()),
                        Stream.of(shown),
                        Links.in("", html).all().stream().map(Link::url))
                .flatMap(pieces -> pieces)
                .collect(Collectors.joining(" "));
        return new CaughtDescription(
                CaughtCopy.newBuilder()
                        .setDetails(details)
                        .addAllLabels(CaughtLabels.onArrival(mail.field("X-Tags"), named(details)))
                        .setText(Charsets.storable(Texts.start(text, SEARCHED)))
                        .setSource(Charsets.storable(added + new String(start, UTF_8)))
                        .build(),
                added);
    }

    private static CaughtDetails.Builder addressed(DecodedMail mail, List<String> envelope) {
        CaughtDetails.Builder details = CaughtDetails.newBuilder()
                .addAllEnvelopeTo(envelope)
                .addAllTo(addresses(mail, "To"))
                .addAllCc(addresses(mail, "Cc"))
                .addAllBcc(addresses(mail, "Bcc"))
                .addAllReplyTo(addresses(mail, "Reply-To"));
        Set<Address> inHeaders =
                named(details).map(one -> Address.lenient(one.getAddress())).collect(Collectors.toSet());
        envelope.stream()
                .filter(recipient -> !inHeaders.contains(Address.lenient(recipient)))
                .forEach(recipient -> details.setHiddenRecipients(details.getHiddenRecipients() + 1)
                        .addBccBuilder()
                        .setAddress(recipient));
        addresses(mail, "From").stream().findFirst().ifPresent(details::setFrom);
        return details;
    }

    private static Stream<WrittenAddress> named(CaughtDetailsOrBuilder details) {
        return Stream.of(List.of(details.getFrom()), details.getToList(), details.getCcList(), details.getBccList())
                .flatMap(List::stream);
    }

    private static List<WrittenAddress> addresses(DecodedMail mail, String field) {
        return mail.addresses(field).stream()
                .limit(MOST_ADDRESSES)
                .map(one -> WrittenAddress.newBuilder()
                        .setAddress(Texts.start(one.email(), 600))
                        .setName(Texts.start(one.name(), 600))
                        .build())
                .toList();
    }

    private static String oneLine(String text) {
        return Texts.start(text, SEARCHED).replaceAll("(?U)\\s+", " ").strip();
    }
}
