package io.mailyard.imap.message;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.imap.message.Section.Kind;
import java.util.List;
import org.eclipse.angus.mail.imap.protocol.BODYSTRUCTURE;
import org.junit.jupiter.api.Test;

class BodyStructureTest {
    private static final String MIXED = "Content-Type: multipart/mixed; boundary=b\n\n";

    @Test
    void aMissingOrJunkTypeIsPlainText() throws Exception {
        for (String header : List.of("Subject: a", "Content-Type: ;;/", "Content-Type: text")) {
            assertThat(checked(header + "\r\n\r\none\r\ntwo\r\n").layout().bodyStructure(false))
                    .isEqualTo("(\"text\" \"plain\" (\"charset\" \"us-ascii\") NIL NIL \"7bit\" 10 2)");
        }
    }

    @Test
    void extensionDataFollowsTheBasicFields() throws Exception {
        Fetched mail = checked("""
                Content-Type: image/png
                Content-ID: <i>
                Content-Description: A dot
                Content-Transfer-Encoding: BASE64
                Content-MD5: sum
                Content-Disposition: inline; filename*0=a; filename*1=.png
                Content-Language: en, de
                Content-Location: a.png

                AAAA""");
        assertThat(mail.layout().bodyStructure(true))
                .isEqualTo("(\"image\" \"png\" NIL \"<i>\" \"A dot\" \"base64\" 4 \"sum\""
                        + " (\"inline\" (\"filename\" \"a.png\")) (\"en\" \"de\") \"a.png\")");
    }

    @Test
    void aLongEncodedFileNameFoldedOverLinesArrivesWhole() throws Exception {
        String words = "filename=\"" + "=?UTF-8?Q?gr=C3=BC=C3=9Fe_?=\r\n\t".repeat(12) + "=?UTF-8?Q?.pdf?=\"";
        String sections = "filename*0*=UTF-8''gr%C3;\r\n filename*1*=%BC%C3%9Fe%20" + "gr%C3%BC%C3%9Fe%20".repeat(11)
                + ";\r\n filename*2=.pdf";
        for (String parameter : List.of(words, sections)) {
            BODYSTRUCTURE body = checked("Content-Disposition: attachment;\r\n " + parameter + "\r\n\r\nx")
                    .structure();
            assertThat(body.dParams.get("filename")).isEqualTo("grüße ".repeat(12) + ".pdf");
        }
    }

    @Test
    void aMultipartWithNoPartsIsServedAsText() throws Exception {
        for (String content : List.of("", "just words\n", "--b--\n")) {
            Fetched mail = checked(MIXED + content);
            assertThat(mail.structure().type).isEqualTo("text");
            assertThat(mail.section(Kind.WHOLE, 1)).isEqualTo(content);
        }
    }

    @Test
    void aWrongBoundaryGivesWayToTheOneInUse() throws Exception {
        assertThat(checked(MIXED + "--c\nContent-Type: text/html\n\nx\n--c--\n").section(Kind.WHOLE, 1))
                .isEqualTo("x");
    }

    @Test
    void anInnerMultipartEndsWhetherItIsUnclosedOrSharesItsBoundary() throws Exception {
        for (String inner : List.of(MIXED.replace("=b", "=c") + "--c\n\nx\n", MIXED + "--b\n\nx\n--b--\n")) {
            Fetched mail = checked(MIXED + "--b\n" + inner + "--b\n\ny\n--b--\n");
            assertThat(mail.section(Kind.WHOLE, 1, 1)).isEqualTo("x");
            assertThat(mail.section(Kind.WHOLE, 2)).isEqualTo("y");
        }
    }

    @Test
    void anEncodedMessageIsServedAsBytes() throws Exception {
        BODYSTRUCTURE body = checked("Content-Type: message/rfc822\nContent-Transfer-Encoding: base64\n\nQTogYg==")
                .structure();
        assertThat(List.of(body.subtype, body.encoding)).containsExactly("octet-stream", "base64");
    }

    @Test
    void whatIsNestedTooDeepIsServedAsBytes() throws Exception {
        BODYSTRUCTURE body =
                checked("Content-Type: message/rfc822\n\n".repeat(2000)).structure();
        for (int depth = 0; depth < PartScanner.MAX_DEPTH; depth++) {
            body = body.bodies[0];
        }
        assertThat(body.subtype).isEqualTo("octet-stream");
    }

    @Test
    void partsBeyondTheLimitAreNotListed() throws Exception {
        assertThat(checked(MIXED + "--b\n\nx\n".repeat(5000)).structure().bodies)
                .hasSize(PartScanner.MAX_PARTS);
    }

    private static Fetched checked(String raw) throws Exception {
        Fetched mail = Fetched.of(raw);
        mail.assertConsistent();
        return mail;
    }
}
