package io.mailyard.mime.compose;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.mime.Attachment;
import io.mailyard.mime.MailParser;
import io.mailyard.mime.MailParts;
import io.mailyard.mime.NamedAddress;
import io.mailyard.mime.ParsedMail;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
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
    void composeThenParseGivesTheSameMail(@ForAll("letters") Letter letter) throws IOException {
        byte[] raw = MailComposer.compose(letter);

        ParsedMail mail = MailParser.parse(new ByteArrayInputStream(raw));

        assertThat(mail.parseError()).isEmpty();
        assertThat(new Letter(
                        mail.from(),
                        mail.to(),
                        mail.cc(),
                        mail.subject(),
                        mail.text(),
                        mail.html(),
                        files(mail, raw),
                        mail.messageId(),
                        letter.date()))
                .isEqualTo(letter);
    }

    @Provide
    Arbitrary<Letter> letters() {
        Arbitrary<String> line = text("\\", "/").map(String::strip);
        Arbitrary<String> body = text("\n", " \n", "\t\n", "\n.\n", "\\").filter(text -> !text.isBlank());
        Arbitrary<NamedAddress> address = Combinators.combine(
                        Arbitraries.of("a@x.test", "a.b+c@sub.x.test", "o'neil@x.test", "jörg@x.test"), line)
                .as(NamedAddress::new);
        Arbitrary<Letter.File> file = Combinators.combine(
                        text(8).map(name -> "f" + name + ".bin"),
                        Arbitraries.of("application/pdf", "text/plain", "text/html", "message/rfc822"),
                        Arbitraries.bytes().array(byte[].class).ofMaxSize(300).map(ByteBuffer::wrap))
                .as(Letter.File::new);
        return Combinators.combine(
                        address,
                        address.list().ofMaxSize(3),
                        address.list().ofMaxSize(2),
                        line,
                        body,
                        Arbitraries.oneOf(Arbitraries.just(""), body),
                        file.list().ofMaxSize(3))
                .as((from, to, cc, subject, text, html, files) ->
                        new Letter(from, to, cc, subject, text, html, files, "<1@x.test>", Instant.EPOCH));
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

    private static List<Letter.File> files(ParsedMail mail, byte[] raw) throws IOException {
        List<Letter.File> files = new ArrayList<>();
        for (Attachment attachment : mail.attachments()) {
            try (InputStream content = MailParts.open(new ByteArrayInputStream(raw), attachment.part())) {
                files.add(new Letter.File(
                        attachment.filename(), attachment.contentType(), ByteBuffer.wrap(content.readAllBytes())));
            }
        }
        return files;
    }
}
