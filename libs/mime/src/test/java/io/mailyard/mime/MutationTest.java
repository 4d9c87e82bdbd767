package io.mailyard.mime;

import static io.mailyard.mime.Mails.multipart;
import static io.mailyard.mime.Mails.part;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MutationTest {
    private static final int ROUNDS = Integer.getInteger("mutation.rounds", 1500);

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

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void anyBytesGiveStorableValuesAndPartsOfTheStatedSize(long seed) throws IOException {
        Random random = new Random(seed);
        for (int round = 0; round < ROUNDS; round++) {
            byte[] raw = mutant(random);
            String where = "seed " + seed + ", round " + round;

            ParsedMail mail = Mails.parse(raw);

            // A record's string holds all of its values, and a lone surrogate does not survive UTF-8.
            String values = mail.toString();
            assertThat(new String(values.getBytes(UTF_8), UTF_8))
                    .as(where)
                    .isEqualTo(values)
                    .doesNotContain("\0", "\r");
            assertThat(mail.parseError()).as(where).doesNotContain("Exception", "Error");
            assertThat(mail.preview()).as(where).hasSizeLessThanOrEqualTo(200).doesNotContain("\n");
            for (Attachment attachment : mail.attachments()) {
                assertThat(attachment.filename()).as(where).matches("[^\\p{Cc}/\\\\]+");
                assertThat(attachment.contentType()).as(where).matches("[a-z0-9!#$&^_.+-]+/[a-z0-9!#$&^_.+-]+");
                assertThat(attachment.charset()).as(where).matches("[a-z0-9_.+-]*");
                assertThat(length(raw, attachment, 1 + random.nextInt(100)))
                        .as(where)
                        .isEqualTo(attachment.size());
            }
        }
    }

    private static byte[] mutant(Random random) {
        StringBuilder mail = new StringBuilder(new String(Mails.wire(MAIL), ISO_8859_1));
        for (int edits = 1 + random.nextInt(30); edits > 0 && !mail.isEmpty(); edits--) {
            // Half of the edits go to the start, where the structure is.
            int at = random.nextInt(random.nextBoolean() ? mail.length() : Math.min(1000, mail.length()));
            int end = Math.min(mail.length(), at + random.nextInt(40));
            switch (random.nextInt(4)) {
                case 0 -> mail.setCharAt(at, (char) random.nextInt(256));
                case 1 -> mail.delete(at, end);
                case 2 -> mail.insert(random.nextInt(mail.length()), mail.substring(at, end));
                default -> mail.insert(at, SPLICES.get(random.nextInt(SPLICES.size())));
            }
        }
        int length = random.nextInt(5) == 0 ? random.nextInt(mail.length() + 1) : mail.length();
        return mail.substring(0, length).getBytes(ISO_8859_1);
    }

    private static long length(byte[] raw, Attachment attachment, int readSize) throws IOException {
        try (InputStream content = MailParts.open(new ByteArrayInputStream(raw), attachment.part())) {
            byte[] buffer = new byte[readSize];
            long length = 0;
            for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
                length += count;
            }
            return length;
        }
    }
}
