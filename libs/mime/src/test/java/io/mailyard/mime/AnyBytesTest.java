package io.mailyard.mime;

import static io.mailyard.mime.Mails.multipart;
import static io.mailyard.mime.Mails.part;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.mime.reply.ReplyText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tuple;
import net.jqwik.api.constraints.IntRange;

class AnyBytesTest {
    private static final String MAIL = """
            From: "Doe, J" (x) <j@x.test>
            To: Team: =?UTF-8?Q?J=C3=B6rg?= <a@x.test>, b@x.test;
            Subject: =?utf-16?B?2D3eAA==?= Grüße =?utf-7?Q?+2D3eAA-?=
            References: <1@x.test> <2@x.test>
            """
            + multipart(
                    "mixed",
                    multipart(
                            "alternative",
                            part("text/plain; format=flowed; delsp=yes; charset=gb2312", "> a \n> b\n🎉"),
                            part("text/calendar", "BEGIN")),
                    part(
                            "text/html",
                            "<style>@media screen{.a>b,#c{color:rgba(1,2,3,.5);font:0/0 a}}</style><ol class=a><li>"
                                    + "<b style='background:#fff'>&#x1F389;<a href=x:y><img alt=z></a><table><td>t"),
                    "Content-Transfer-Encoding: base64\nContent-ID: <p>\n"
                            + part("image/png; name*0*=utf-8''%C3; name*1*=%BC.png", "QUJD\n".repeat(900) + "QQ=="),
                    "Content-Transfer-Encoding: quoted-printable\n" + part("text/csv; charset=latin1", "a=E9 =\nb \n"),
                    "Content-Transfer-Encoding: uuencode\n" + part("a/b", "begin 644 a\n$86)C9```\nend"),
                    part("message/rfc822", "Subject: Inner\n\nHi"));

    private static final List<String> SPLICES = List.of(
            "\0",
            "\r",
            "\n",
            "\r\n\r\n",
            "=",
            "=?",
            "?=",
            "\"",
            "\\",
            "(",
            "<",
            ";",
            "/",
            "ÿþ",
            "\u001b$B",
            "&#xD800;",
            "\r\n--mixed\r\n",
            "\r\n--mixed--",
            "Content-Type: multipart/mixed; boundary=mixed\r\n");

    private static final String WIRE = new String(Mails.wire(MAIL), ISO_8859_1);

    /** Replaces so many bytes at an offset. */
    record Edit(int at, int removed, String inserted) {}

    @Property(tries = 300, seed = "5322")
    void anyBytesAreReadOrFlagged(@ForAll byte[] raw) throws IOException {
        assertSound(raw, 64);
    }

    @Property(tries = 800, seed = "2046", edgeCases = EdgeCasesMode.NONE)
    void aDamagedMailIsReadOrFlagged(
            @ForAll("edits") List<Edit> edits, @ForAll @IntRange(min = 1, max = 100) int readSize) throws IOException {
        StringBuilder mail = new StringBuilder(WIRE);
        for (Edit edit : edits) {
            int at = Math.min(edit.at(), mail.length());
            mail.replace(at, at + edit.removed(), edit.inserted());
        }
        assertSound(mail.toString().getBytes(ISO_8859_1), readSize);
    }

    @Provide
    Arbitrary<List<Edit>> edits() {
        // Half of the edits go to the start, where the structure is.
        Arbitrary<Integer> offset = Arbitraries.oneOf(upTo(1000), upTo(WIRE.length()));
        Arbitrary<Integer> removed = Arbitraries.frequencyOf(
                Tuple.of(40, Arbitraries.just(0)),
                Tuple.of(40, upTo(40)),
                Tuple.of(1, Arbitraries.just(WIRE.length())));
        Arbitrary<String> inserted = Arbitraries.oneOf(
                Arbitraries.just(""),
                Arbitraries.of(SPLICES),
                upTo(255).map(Character::toString),
                upTo(WIRE.length() - 40).map(from -> WIRE.substring(from, from + 40)));
        return Combinators.combine(offset, removed, inserted)
                .as(Edit::new)
                .list()
                .ofMaxSize(30);
    }

    private static Arbitrary<Integer> upTo(int max) {
        return Arbitraries.integers().between(0, max).withDistribution(RandomDistribution.uniform());
    }

    /** Every value can be stored, and every part has the size that is stated. */
    private static void assertSound(byte[] raw, int readSize) throws IOException {
        ParsedMail mail = Mails.parse(raw);

        // A record's string holds all of its values, and a lone surrogate does not survive UTF-8.
        String values = mail + ReplyText.of(mail.text(), mail.html());
        assertThat(new String(values.getBytes(UTF_8), UTF_8)).isEqualTo(values).doesNotContain("\0", "\r");
        assertThat(mail.parseError()).doesNotContain("Exception", "Error");
        assertThat(mail.preview()).hasSizeLessThanOrEqualTo(200).doesNotContain("\n");
        for (Attachment attachment : mail.attachments()) {
            assertThat(attachment.filename()).matches("[^\\p{Cc}/\\\\]+");
            assertThat(attachment.contentType()).matches("[a-z0-9!#$&^_.+-]+/[a-z0-9!#$&^_.+-]+");
            assertThat(attachment.charset()).matches("[a-z0-9_.+-]*");
            assertThat(length(raw, attachment, readSize)).isEqualTo(attachment.size());
        }
    }

    private static long length(byte[] raw, Attachment attachment, int readSize) throws IOException {
        try (InputStream content =
                MailParts.open(new ByteArrayInputStream(raw), attachment.part(), ParserVersion.CURRENT)) {
            byte[] buffer = new byte[readSize];
            long length = 0;
            for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
                length += count;
            }
            return length;
        }
    }
}
