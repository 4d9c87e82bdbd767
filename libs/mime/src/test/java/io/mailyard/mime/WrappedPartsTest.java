package io.mailyard.mime;

import static io.mailyard.mime.Mails.multipart;
import static io.mailyard.mime.Mails.part;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.BEROctetString;
import org.bouncycastle.asn1.DERSet;
import org.bouncycastle.asn1.pkcs.ContentInfo;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.SignedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Parts that lie inside another part, and texts that are files. */
class WrappedPartsTest {
    private static final String INNER =
            multipart("mixed", "\nYour code is 482913.", part("application/pdf; name=a.pdf", "%PDF"));

    @Test
    void signedMailGivesItsTextAndFiles() throws IOException {
        var content = new ContentInfo(PKCSObjectIdentifiers.data, new BEROctetString(Mails.wire(INNER), 20));
        var signed = new SignedData(new ASN1Integer(1), new DERSet(), content, null, null, new DERSet());
        String mail = secured("signed-data", new ContentInfo(PKCSObjectIdentifiers.signedData, signed));

        ParsedMail parsed = Mails.parse(mail);

        assertThat(parsed.text()).isEqualTo("Your code is 482913.");
        assertThat(parsed.parseError()).isEmpty();
        assertThat(parsed.attachments()).extracting(Attachment::filename).containsExactly("smime.p7m", "a.pdf");
        assertThat(Mails.download(mail, parsed.attachments().get(1).part())).isEqualTo("%PDF");
    }

    @Test
    void encryptedMailSaysSo() throws IOException {
        String smime = secured("enveloped-data", new ContentInfo(PKCSObjectIdentifiers.envelopedData, new DERSet()));
        String pgp = multipart(
                "encrypted", part("application/pgp-encrypted", "Version: 1"), part("application/octet-stream", "x"));

        assertThat(Mails.parse(smime).parseError()).contains("encrypted with S/MIME");
        assertThat(Mails.parse(smime.replace("smime.p7m", "message.p7m")).parseError())
                .contains("encrypted with S/MIME");
        assertThat(Mails.parse(pgp).parseError()).contains("encrypted with PGP");
    }

    @Test
    void theFilesOfAWinmailDatFollowThoseThatWereListedBefore() throws IOException {
        String mail = withWinmail(tnef("plan.txt", "Step one", "more.txt", "Step two"));

        List<Attachment> files = Mails.parse(mail).attachments();

        assertThat(files)
                .extracting(Attachment::filename)
                .containsExactly("winmail.dat", "last.bin", "plan.txt", "more.txt");
        assertThat(Mails.download(mail, files.get(1).part())).isEqualTo("last");
        assertThat(Mails.download(mail, files.get(3).part())).isEqualTo("Step two");
    }

    @Test
    void aWinmailDatThatIsCutAnywhereStillLeavesTheMail() {
        byte[] whole = tnef("plan.txt", "Step one");
        for (int length = 0; length < whole.length; length++) {
            ParsedMail parsed = Mails.parse(withWinmail(Arrays.copyOf(whole, length)));

            assertThat(parsed.text()).isEqualTo("Hi");
            assertThat(parsed.attachments()).extracting(Attachment::filename).startsWith("winmail.dat", "last.bin");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Content-Type: text/plain; name=\"run.log\"",
                "Content-Type: text/plain\nContent-Disposition: inline; filename=run.log",
                "Content-Type: text/html; name=run.log"
            })
    void aNamedTextAfterTheBodyIsAFile(String header) throws IOException {
        String mail = multipart("mixed", "\nSee the log.", header + "\n\nline 1");

        ParsedMail parsed = Mails.parse(mail);

        assertThat(parsed.text()).isEqualTo("See the log.");
        assertThat(parsed.attachments()).extracting(Attachment::filename).containsExactly("run.log");
        assertThat(Mails.download(mail, parsed.attachments().get(0).part())).isEqualTo("line 1");
    }

    @Test
    void aNamedTextThatIsTheOnlyOneIsTheBody() {
        assertThat(Mails.parse(part("text/plain; name=message.txt", "Hello")).text())
                .isEqualTo("Hello");
    }

    @Test
    void aNamedTextBeforeAListsFooterIsTheBodyToo() {
        assertThat(Mails.parse(multipart("mixed", part("text/plain; name=message.txt", "Hello"), "\nFooter"))
                        .text())
                .contains("Hello", "Footer");
    }

    @Test
    void aBinaryPartKeepsWhatLooksLikeADoubledLineEnd() throws IOException {
        String mail =
                multipart("mixed", "\nHi", "Content-Transfer-Encoding: Binary\n" + part("application/zip", "AB\r\nCD"));

        assertThat(Mails.download(mail, 1)).isEqualTo("AB\r\r\nCD");
    }

    @Test
    void mailThatWasStoredByTheFirstRulesKeepsItsAttachmentsIndexes() throws IOException {
        byte[] raw = Mails.wire(multipart(
                "mixed", "\nHi", part("text/plain; name=run.log", "log"), part("application/zip; name=a.zip", "PK")));

        assertThat(MailParser.parse(new ByteArrayInputStream(raw), MimeLimits.DEFAULT, ParserVersion.FIRST)
                        .attachments())
                .extracting(Attachment::filename)
                .containsExactly("a.zip");
    }

    private static String secured(String kind, ContentInfo content) throws IOException {
        return inBase64("application/pkcs7-mime; smime-type=" + kind + "; name=smime.p7m", content.getEncoded());
    }

    private static String withWinmail(byte[] tnef) {
        return multipart(
                "mixed",
                "\nHi",
                inBase64("application/ms-tnef; name=winmail.dat", tnef),
                part("application/zip; name=last.bin", "last"));
    }

    private static String inBase64(String type, byte[] bytes) {
        return "Content-Transfer-Encoding: base64\n"
                + part(type, Base64.getEncoder().encodeToString(bytes));
    }

    /** Each file is a name and a content. */
    private static byte[] tnef(String... files) {
        ByteBuffer bytes = ByteBuffer.allocate(1_000)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(0x223e9f78)
                .putShort((short) 1);
        for (int at = 0; at < files.length; at += 2) {
            attribute(bytes, 0x00069002, "\0".repeat(14));
            attribute(bytes, 0x00018010, files[at] + "\0");
            attribute(bytes, 0x0006800f, files[at + 1]);
        }
        byte[] written = new byte[bytes.position()];
        bytes.flip().get(written);
        return written;
    }

    private static void attribute(ByteBuffer bytes, int id, String value) {
        bytes.put((byte) 2)
                .putInt(id)
                .putInt(value.length())
                .put(value.getBytes(UTF_8))
                .putShort((short) value.chars().sum());
    }
}
