package io.mailyard.mime;

import static io.mailyard.mime.Mails.download;
import static io.mailyard.mime.Mails.multipart;
import static io.mailyard.mime.Mails.parse;
import static io.mailyard.mime.Mails.part;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StructureTest {
    private static final String ONE = part("text/plain", "one");
    private static final String TWO = part("text/plain", "two");

    @Test
    void textsAroundAnInlinePictureAreJoinedInOrder() {
        ParsedMail mail = parse(multipart("mixed", ONE, "Content-ID: <p@x.test>\n" + part("image/png", "PNG"), TWO));

        assertThat(mail.text()).isEqualTo("one\ntwo");
        assertThat(mail.attachments())
                .containsExactly(
                        new Attachment(1, "attachment-1.png", "image/png", "", "", 3, "p@x.test", false, true));
    }

    @Test
    void alternativesFillTextAndHtml() {
        ParsedMail mail = parse(multipart("alternative", ONE, multipart("related", part("text/html", "<b>1</b>"))));

        assertThat(mail.text()).isEqualTo("one");
        assertThat(mail.html()).isEqualTo("<b>1</b>");
        assertThat(mail.attachments()).isEmpty();
    }

    @Test
    void aBlankPlainAlternativeGivesWayToTheHtml() {
        assertThat(parse(multipart("alternative", part("text/plain", " \n"), part("text/html", "<b>1</b>")))
                        .text())
                .isEqualTo("1");
    }

    @Test
    void aSectionInOneFormAppearsInBoth() {
        ParsedMail mail = parse(multipart("mixed", part("text/html", "<b>1</b>"), part("text/plain", "<footer>")));

        assertThat(mail.text()).isEqualTo("1\n<footer>");
        assertThat(mail.html()).startsWith("<b>1</b>").contains("&lt;footer&gt;");
    }

    @Test
    void htmlAloneGivesReadableTextWithItsLink() {
        String html = "<style>p { color: red }</style><p>Please <a href='https://x.test/?a=1&amp;b=2'>confirm</a>.";

        ParsedMail mail = parse(part("text/html", html));

        assertThat(mail.text()).isEqualTo("Please confirm <https://x.test/?a=1&b=2>.");
        assertThat(mail.html()).isEqualTo(html);
    }

    @Test
    void anAttachedMailIsOneEmlFile() throws IOException {
        String inner = "Subject: Inner\n" + multipart("alternative", TWO);
        String raw =
                "Subject: Outer\n" + multipart("mixed", ONE, part("message/rfc822", inner), part("image/gif", "G"));

        ParsedMail mail = parse(raw);

        assertThat(mail.subject()).isEqualTo("Outer");
        assertThat(mail.text()).isEqualTo("one");
        assertThat(mail.attachments()).extracting(Attachment::part).containsExactly(1, 2);
        assertThat(mail.attachments().get(0).filename()).isEqualTo("attachment-1.eml");
        assertThat(download(raw, 1)).isEqualTo(inner.replace("\n", "\r\n"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"message/delivery-status", "message/feedback-report", "message/disposition-notification"})
    void aReportShowsItsExplanationAndAttachesItsData(String type) {
        ParsedMail mail =
                parse(multipart("report", ONE, part(type, "Action: failed"), part("text/rfc822-headers", "To: a")));

        assertThat(mail.text()).isEqualTo("one");
        assertThat(mail.attachments()).extracting(Attachment::contentType).containsExactly(type, "text/rfc822-headers");
    }

    @Test
    void anInviteIsAnIcsFile() {
        ParsedMail mail =
                parse(multipart("alternative", ONE, part("text/calendar; charset=UTF-8; method=REQUEST", "BEGIN")));

        assertThat(mail.attachments())
                .containsExactly(new Attachment(
                        1, "attachment-1.ics", "text/calendar", "utf-8", "; method=REQUEST", 5, "", false, false));
    }

    @Test
    void signedMailShowsItsTextAndAttachesItsSignature() {
        ParsedMail mail = parse(multipart("signed", multipart("mixed", ONE), part("application/pgp-signature", "S")));

        assertThat(mail.text()).isEqualTo("one");
        assertThat(mail.attachments()).extracting(Attachment::filename).containsExactly("attachment-1.asc");
    }

    @Test
    void thePartsOfADigestAreMails() {
        assertThat(parse(multipart("digest", "\nSubject: First\n\n1")).attachments())
                .extracting(Attachment::contentType)
                .containsExactly("message/rfc822");
    }

    @Test
    void bareLineFeedsDivideParts() {
        assertThat(parse(multipart("mixed", ONE, TWO).getBytes(UTF_8)).text()).isEqualTo("one\ntwo");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "; boundary=b\n\npreamble\n--b \t\n\none\n--b\n\ntwo\n--b--\nepilogue",
                "; boundary=b\n\n--b\n\none\n--b\n\ntwo",
                "; boundary=b\n--b\none\n--b\nContent-Type: text/plain\ntwo\n--b--",
                " boundary = \"a:b c\"\n\n--a:b c\n\none\n--a:b c\n\ntwo\n--a:b c--",
                "; boundary=--=_é\n\n----=_é\n\none\n----=_é\n\ntwo\n----=_é--",
                "; boundary*0=a; boundary*1=b\n\n--ab\n\none\n--ab\n\ntwo\n--ab--",
                "; boundary=wrong\n\n--b\nContent-Type: text/plain\n\none\n--b\n\ntwo\n--b--",
                "\n\n--b\nContent-Type: text/plain\n\none\n--b\n\ntwo\n--b--",
                "; boundary=b\n\n--b\n\none\n--b--\n--b\n\ntwo\n--b--",
                "; boundary=b\n\n--b\nContent-Type: multipart/mixed; boundary=b\n\n--b\n\none\n--b--\n--b\n\ntwo\n--b--",
                "; boundary=b\n\n--b\nContent-Type: multipart/mixed; boundary=c\n\n--c\n\none\n--b\n\ntwo\n--b--"
            })
    void bothPartsSurviveBrokenBoundaries(String rest) {
        ParsedMail mail = parse("Content-Type: multipart/mixed" + rest);

        assertThat(mail.text()).isEqualTo("one\ntwo");
        assertThat(mail.parseError()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 20_000})
    void aMultipartWithNoPartsIsShownAsTextAndFlagged(int lines) {
        ParsedMail mail = parse(part("multipart/mixed; boundary=b", "text\n".repeat(lines)));

        assertThat(mail.text()).isEqualTo("text\n".repeat(lines));
        assertThat(mail.parseError()).contains("boundary");
    }

    @Test
    void aMultipartInBase64IsDecodedBeforeItIsSplit() {
        String content = Base64.getEncoder().encodeToString(Mails.wire("--b\n\none\n--b--\n"));

        assertThat(parse("Content-Transfer-Encoding: base64\n" + part("multipart/mixed; boundary=b", content))
                        .text())
                .isEqualTo("one");
    }

    @Test
    void whatOnlyResemblesADelimiterIsContentWhereverABufferEnds() throws IOException {
        for (int length = 1; length < 8300; length++) {
            String text = "x".repeat(length) + "--mixed\n--mixed_1\n--mixed-x\nend";
            String raw = multipart("mixed", "\n" + text, TWO);

            assertThat(download(raw, 1)).as("after %d bytes", length).isEqualTo("two");
            assertThat(parse(raw).text()).as("after %d bytes", length).isEqualTo(text + "\ntwo");
        }
    }
}
