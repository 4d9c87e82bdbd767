package io.mailyard.mime.compose;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.mime.Attachment;
import io.mailyard.mime.MailParser;
import io.mailyard.mime.MailParts;
import io.mailyard.mime.NamedAddress;
import io.mailyard.mime.ParsedMail;
import io.mailyard.mime.ParserVersion;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class RoundTripTest {
    /** What means something in a header, a transfer encoding or a multipart. */
    private static final List<String> SYNTAX = List.of(
            " ",
            "  ",
            "\"",
            "'",
            "(",
            ")",
            "<",
            ">",
            ",",
            ";",
            ":",
            "@",
            "=",
            "%41",
            "*",
            "=?utf-8?q?a?=",
            "=41",
            "--=_",
            ".",
            "From ",
            "é",
            "Ã©",
            "確認",
            "🎉",
            "שלום");

    @Property(tries = 200, seed = "2045", edgeCases = EdgeCasesMode.NONE)
    void composeThenParseGivesTheSameMail(@ForAll("mails") NewMail given) throws IOException {
        byte[] raw = MailComposer.compose(given);

        ParsedMail mail = MailParser.parse(new ByteArrayInputStream(raw));

        assertThat(mail.parseError()).isEmpty();
        assertThat(new NewMail(
                        mail.from(),
                        mail.to(),
                        mail.cc(),
                        mail.subject(),
                        mail.text(),
                        mail.html(),
                        files(mail, raw),
                        mail.messageId(),
                        given.date()))
                .isEqualTo(given);
    }

    /** RFC 2046 forbids encoding an attached mail, so one that is not 7-bit keeps its bytes and loses its type. */
    @Property(tries = 50, seed = "2046")
    void anAttachedMailKeepsItsBytes(@ForAll boolean sevenBit, @ForAll int number) throws IOException {
        String inner = "Subject: " + number + (sevenBit ? "" : "é") + "\r\n\r\nText\r\n";
        ByteBuffer bytes = ByteBuffer.wrap(inner.getBytes(StandardCharsets.UTF_8));
        List<NewMail.File> file = List.of(new NewMail.File("a.eml", "message/rfc822", bytes));
        NamedAddress from = new NamedAddress("a@x.test", "");
        NewMail given = new NewMail(from, List.of(), List.of(), "", "Text", "", file, "<1@x.test>", Instant.EPOCH);
        byte[] raw = MailComposer.compose(given);

        ParsedMail mail = MailParser.parse(new ByteArrayInputStream(raw));

        String type = sevenBit ? "message/rfc822" : "application/octet-stream";
        assertThat(files(mail, raw)).containsExactly(new NewMail.File("a.eml", type, bytes));
    }

    @Provide
    Arbitrary<NewMail> mails() {
        Arbitrary<String> line = text("\\", "/").map(String::strip);
        Arbitrary<String> body = text("\n", " \n", "\t\n", "\n.\n", "\\").filter(text -> !text.isBlank());
        Arbitrary<NamedAddress> address = Combinators.combine(
                        Arbitraries.of("a@x.test", "a.b+c@sub.x.test", "o'neil@x.test", "jörg@x.test"), line)
                .as(NamedAddress::new);
        Arbitrary<NewMail.File> file = Combinators.combine(
                        text(8).map(name -> "f" + name + ".bin"),
                        Arbitraries.of("application/pdf", "text/plain", "text/html", "image/png"),
                        Arbitraries.bytes().array(byte[].class).ofMaxSize(300).map(ByteBuffer::wrap))
                .as(NewMail.File::new);
        return Combinators.combine(
                        address,
                        address.list().ofMaxSize(3),
                        address.list().ofMaxSize(2),
                        line,
                        body,
                        Arbitraries.oneOf(Arbitraries.just(""), body),
                        file.list().ofMaxSize(3))
                .as((from, to, cc, subject, text, html, files) ->
                        new NewMail(from, to, cc, subject, text, html, files, "<1@x.test>", Instant.EPOCH));
    }

    private static Arbitrary<String> text(String... more) {
        return text(40, more);
    }

    private static Arbitrary<String> text(int maxPieces, String... more) {
        List<String> marks = new ArrayList<>(SYNTAX);
        marks.addAll(List.of(more));
        return Arbitraries.oneOf(
                        Arbitraries.of(marks), Arbitraries.strings().alpha().ofMaxLength(12))
                .list()
                .ofMaxSize(maxPieces)
                .map(pieces -> String.join("", pieces));
    }

    private static List<NewMail.File> files(ParsedMail mail, byte[] raw) throws IOException {
        List<NewMail.File> files = new ArrayList<>();
        for (Attachment attachment : mail.attachments()) {
            try (InputStream content =
                    MailParts.open(new ByteArrayInputStream(raw), attachment.part(), ParserVersion.CURRENT)) {
                files.add(new NewMail.File(
                        attachment.filename(), attachment.contentType(), ByteBuffer.wrap(content.readAllBytes())));
            }
        }
        return files;
    }
}
