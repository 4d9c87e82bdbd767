package io.mailyard.documents;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.documents.UnreadableFileException.Cause;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileTextsTest {
    private static final String ANY = "application/octet-stream";

    private final FileTexts texts = new FileTexts(Duration.ofMinutes(2));

    @Test
    void aPdfIsKnownByItsBytes() throws Exception {
        assertThat(read(SampleFiles.pdf(2, "Prüfbericht", pdf -> {}), ANY, "report"))
                .isEqualTo(new FileText("Prüfbericht\nPrüfbericht", false));
    }

    @Test
    void officeFilesOldAndNew() throws Exception {
        assertThat(read(SampleFiles.word("Grüße"), ANY, "a.docx").text()).contains("Grüße", "In a table");
        assertThat(read(SampleFiles.slides("営業"), ANY, "a.pptx").text()).isEqualTo("営業");
        assertThat(read(SampleFiles.workbook(new XSSFWorkbook(), 1, "Tea"), ANY, "a.xlsx")
                        .text())
                .isEqualTo("Prices\nTea\t\t12.5");
        assertThat(read(SampleFiles.workbook(new HSSFWorkbook(), 1, "Tea"), ANY, "a.xls")
                        .text())
                .contains("Prices", "Tea", "12.5");
        assertThat(read("{\\rtf1\\ansi Gr\\'fc\\'dfe\\par}".getBytes(UTF_8), "application/msword", "a.doc")
                        .text())
                .isEqualTo("Grüße");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
    void aCsvFileAsSpreadsheetsSaveIt(String charset) throws Exception {
        assertThat(read(
                        "Name;Preis\r\nKäse;3 €\r\n".getBytes(Charset.forName(charset)),
                        "application/vnd.ms-excel",
                        "a.csv"))
                .isEqualTo(new FileText("Name;Preis\nKäse;3 €\n", false));
    }

    @Test
    void htmlGivesWhatShows() throws Exception {
        assertThat(read(
                                "<style>p{}</style><p>Hi <a href='https://x.test/a'>there</a>".getBytes(UTF_8),
                                "text/html",
                                "a")
                        .text())
                .isEqualTo("Hi there <https://x.test/a>");
    }

    @Test
    void anInvitationGivesItsEvent() throws Exception {
        String calendar = """
                BEGIN:VCALENDAR
                METHOD:REQUEST
                BEGIN:VTIMEZONE
                BEGIN:STANDARD
                DTSTART:19701025T030000
                END:STANDARD
                END:VTIMEZONE
                BEGIN:VEVENT
                SUMMARY:Lunch\\, then a wa
                 lk for $5
                DTSTART;TZID=Europe/Berlin:20260302T120000
                DTEND:20260302T130000Z
                ATTENDEE;CN="Doe: Ann";PARTSTAT=ACCEPTED:mailto:ann@x.test
                DESCRIPTION:One\\nTwo
                END:VEVENT
                END:VCALENDAR
                """.replace("\n", "\r\n");

        assertThat(read(calendar.getBytes(UTF_8), ANY, "invite").text()).isEqualTo("""
                Method: REQUEST

                Title: Lunch, then a walk for $5
                Start: 2026-03-02 12:00 Europe/Berlin
                End: 2026-03-02 13:00 UTC
                Attendee: Doe: Ann <ann@x.test> (accepted)
                Description: One
                Two
                """);
    }

    @Test
    void anAttachedMailGivesItsMainFieldsAndItsText() throws Exception {
        byte[] mail =
                "X-Other: 1\r\nSubject: =?utf-8?q?Gr=C3=BC=C3=9Fe?=\r\nFrom: ann@x.test\r\n\r\nHello".getBytes(UTF_8);

        assertThat(read(mail, "message/rfc822", "a.eml").text()).isEqualTo("From: ann@x.test\nSubject: Grüße\n\nHello");
    }

    @Test
    void textBeyondTheLimitIsCutAndSaysSo() throws Exception {
        List<FileText> cut = List.of(
                read("営".repeat(3_000_000).getBytes(UTF_8), "text/plain", "a.txt"),
                read(SampleFiles.pdf(1_100, "word ".repeat(200), pdf -> {}), ANY, "a.pdf"),
                read(SampleFiles.workbook(new XSSFWorkbook(), 1_100, "x".repeat(1_000)), ANY, "a.xlsx"));

        assertThat(cut).allMatch(text -> text.truncated() && text.text().length() == FileText.MAX_CHARS);
        assertThat(cut.get(0).text()).startsWith("営営");
        assertThat(read("x".repeat(FileText.MAX_CHARS).getBytes(UTF_8), "text/plain", "a")
                        .truncated())
                .isFalse();
    }

    @Test
    void anEncryptedFileSaysSoUnlessItOpensWithoutAPassword() throws Exception {
        assertRefused(SampleFiles.pdf(1, "Hi", pdf -> pdf.protect(policy("user"))), "a.pdf", Cause.ENCRYPTED);
        assertRefused(SampleFiles.encrypted(SampleFiles.word("Hi")), "a.docx", Cause.ENCRYPTED);
        assertThat(read(SampleFiles.pdf(1, "Hi", pdf -> pdf.protect(policy(""))), ANY, "a.pdf")
                        .text())
                .isEqualTo("Hi");
    }

    @Test
    void aScanSaysSo() throws Exception {
        byte[] scan = SampleFiles.pdf(
                1,
                "",
                pdf -> pdf.getPage(0)
                        .getResources()
                        .add(LosslessFactory.createFromImage(
                                pdf, new BufferedImage(4, 4, BufferedImage.TYPE_INT_RGB))));

        assertRefused(scan, "a.pdf", Cause.SCANNED);
    }

    @Test
    void aDamagedOrUnknownFileSaysWhich() throws Exception {
        assertRefused("%PDF-1.7\nand no more".getBytes(UTF_8), "a.pdf", Cause.DAMAGED);
        assertRefused("Not found".getBytes(UTF_8), "a.pdf", Cause.DAMAGED);
        assertRefused(Arrays.copyOf(SampleFiles.word("Hi"), 900), "a.docx", Cause.DAMAGED);
        assertRefused(new byte[100], "a.bin", Cause.UNSUPPORTED);
    }

    @Test
    void neitherUnpackedSizeNorMemoryNorTimeIsUnbounded() throws Exception {
        byte[] word = SampleFiles.word("Hi");

        assertRefused(SampleFiles.swollen(word, "word/document.xml", "<a>", " ", 501), "a.docx", Cause.TOO_LARGE);
        assertRefused(
                SampleFiles.swollen(word, "word/document.xml", "<a>", "<b>text</b>", 100), "a.docx", Cause.TOO_LARGE);
        assertThatThrownBy(() ->
                        new FileTexts(Duration.ofMillis(1)).read(new ByteArrayInputStream(word), ANY, "a.docx", ""))
                .isInstanceOfSatisfying(
                        UnreadableFileException.class, e -> assertThat(e.why()).isEqualTo(Cause.TOO_LARGE));
    }

    private static StandardProtectionPolicy policy(String password) {
        return new StandardProtectionPolicy("owner", password, new AccessPermission());
    }

    private void assertRefused(byte[] file, String name, Cause cause) {
        assertThatThrownBy(() -> read(file, ANY, name))
                .isInstanceOfSatisfying(
                        UnreadableFileException.class, e -> assertThat(e.why()).isEqualTo(cause));
    }

    private FileText read(byte[] file, String type, String name) throws Exception {
        return texts.read(new ByteArrayInputStream(file), type, name, "");
    }
}
