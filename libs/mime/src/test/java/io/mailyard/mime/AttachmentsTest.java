package io.mailyard.mime;

import static io.mailyard.mime.Mails.download;
import static io.mailyard.mime.Mails.multipart;
import static io.mailyard.mime.Mails.parse;
import static io.mailyard.mime.Mails.part;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AttachmentsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            filename*0*=UTF-8''gr%C3%BC; filename*1*=%C3%9Fe.pdf   | grüße.pdf
            filename*1*=%BCn.pdf; filename*0*=UTF-8'de'gr%C3       | grün.pdf
            filename*1="a b"; filename*2=".pdf"                    | a b.pdf
            filename=gruen.pdf; filename*=ISO-8859-1''gr%FCn.pdf   | grün.pdf
            filename="=?UTF-8?B?Z3LDvG4=?= =?UTF-8?Q?.pdf?="       | grün.pdf
            filename==?UTF-8?B?Z3LDvG4ucGRm?=                      | grün.pdf
            FileName="grün; \\"1\\".pdf"                           | grün; "1".pdf
            filename=my file (1).pdf; size=3                       | my file (1).pdf
            filename="open.pdf                                     | open.pdf
            filename="../../etc/a.pdf"                             | a.pdf
            filename="C:\\Users\\me\\a.pdf"                        | a.pdf
            filename*=UTF-8''a%0D%0Ab%00%E2%80%AE.pdf              | a  b.pdf
            filename=".."                                          | attachment-1.pdf
            filename=""                                            | attachment-1.pdf
            """)
    void aFileNameIsDecodedAndMadeSafe(String parameters, String name) {
        assertThat(only("Content-Disposition: attachment; " + parameters + "\n" + part("application/pdf", ""))
                        .filename())
                .isEqualTo(name);
    }

    @Test
    void aLongNameKeepsItsExtension() {
        assertThat(only(part("application/pdf; name=" + "🎉".repeat(500) + ".pdf", ""))
                        .filename())
                .isEqualTo("🎉".repeat(125) + ".pdf");
    }

    @Test
    void attachmentsOfOneNameKeepTheirOwnBytes() throws IOException {
        String raw = multipart(
                "mixed",
                part("text/plain", "body"),
                part("text/csv; name=a.csv", "first"),
                part("text/csv; name=a.csv", "second"),
                part("image/jpeg", "third"));

        assertThat(parse(raw).attachments())
                .containsExactly(
                        new Attachment(1, "a.csv", "text/csv", "", "", 5, "", false, false),
                        new Attachment(2, "a.csv", "text/csv", "", "", 6, "", false, false),
                        new Attachment(3, "attachment-3.jpg", "image/jpeg", "", "", 5, "", false, false));
        assertThat(download(raw, 1)).isEqualTo("first");
        assertThat(download(raw, 2)).isEqualTo("second");
    }

    @Test
    void attachedTextIsNotTheBodyAndKeepsItsBytes() throws IOException {
        String raw = "Content-Disposition: attachment\nContent-Transfer-Encoding: quoted-printable\n"
                + part("text/plain; charset=ISO-8859-1", "=E9\n");

        assertThat(parse(raw).text()).isEmpty();
        assertThat(only(raw).charset()).isEqualTo("iso-8859-1");
        assertThat(download(raw, 0)).isEqualTo("é\r\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Application/PDF name=a        | application/pdf
            "image/png"; name=a           | image/png
            (scan) image / png; name=a    | image/png
            pdf; name=a                   | application/octet-stream
            <b>/é; name=a                 | application/octet-stream
            """)
    void theTypeIsAlwaysValid(String written, String type) {
        assertThat(only(part(written, "")).contentType()).isEqualTo(type);
    }

    private static Attachment only(String mail) {
        assertThat(parse(mail).attachments()).hasSize(1);
        return parse(mail).attachments().get(0);
    }
}
