package io.mailyard.documents;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.FontMappers;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;
import org.apache.poi.poifs.crypt.EncryptionInfo;
import org.apache.poi.poifs.crypt.EncryptionMode;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xslf.usermodel.XMLSlideShow;
import org.apache.poi.xwpf.usermodel.XWPFDocument;

/** Files as the libraries write them. */
final class SampleFiles {
    private SampleFiles() {}

    interface Change {
        void apply(PDDocument pdf) throws IOException;
    }

    static byte[] pdf(int pages, String line, Change change) throws IOException {
        try (var pdf = new PDDocument()) {
            FontMappers.set(new NoSystemFonts());
            var font = new PDType1Font(Standard14Fonts.FontName.HELVETICA);
            for (int number = 0; number < pages; number++) {
                var page = new PDPage();
                pdf.addPage(page);
                try (var content = new PDPageContentStream(pdf, page)) {
                    content.beginText();
                    content.setFont(font, 10);
                    content.newLineAtOffset(20, 700);
                    content.showText(line);
                    content.endText();
                }
            }
            change.apply(pdf);
            var bytes = new ByteArrayOutputStream();
            pdf.save(bytes);
            return bytes.toByteArray();
        }
    }

    static byte[] word(String text) throws IOException {
        try (var document = new XWPFDocument()) {
            document.createParagraph().createRun().setText(text);
            document.createTable(1, 1).getRow(0).getCell(0).setText("In a table");
            var bytes = new ByteArrayOutputStream();
            document.write(bytes);
            return bytes.toByteArray();
        }
    }

    static byte[] workbook(Workbook workbook, int rows, String text) throws IOException {
        try (workbook) {
            var sheet = workbook.createSheet("Prices");
            for (int number = 0; number < rows; number++) {
                var row = sheet.createRow(number);
                row.createCell(0).setCellValue(text);
                row.createCell(2).setCellValue(12.5);
            }
            var bytes = new ByteArrayOutputStream();
            workbook.write(bytes);
            return bytes.toByteArray();
        }
    }

    static byte[] slides(String text) throws IOException {
        try (var show = new XMLSlideShow()) {
            show.createSlide().createTextBox().setText(text);
            var bytes = new ByteArrayOutputStream();
            show.write(bytes);
            return bytes.toByteArray();
        }
    }

    static byte[] encrypted(byte[] office) throws IOException, GeneralSecurityException {
        try (var container = new POIFSFileSystem()) {
            var encryptor = new EncryptionInfo(EncryptionMode.standard).getEncryptor();
            encryptor.confirmPassword("secret");
            try (var content = encryptor.getDataStream(container)) {
                content.write(office);
            }
            var bytes = new ByteArrayOutputStream();
            container.writeFilesystem(bytes);
            return bytes.toByteArray();
        }
    }

    /** A copy in which one entry is a start, so many megabytes of one repeated piece, and an end. */
    static byte[] swollen(byte[] zip, String entry, String start, String piece, int megabytes) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var in = new ZipInputStream(new ByteArrayInputStream(zip));
                var out = new ZipOutputStream(bytes)) {
            out.setLevel(1);
            for (ZipEntry next = in.getNextEntry(); next != null; next = in.getNextEntry()) {
                out.putNextEntry(new ZipEntry(next.getName()));
                if (next.getName().equals(entry)) {
                    out.write(start.getBytes(UTF_8));
                    byte[] megabyte = piece.repeat((1 << 20) / piece.length()).getBytes(UTF_8);
                    for (int written = 0; written < megabytes; written++) {
                        out.write(megabyte);
                    }
                } else {
                    in.transferTo(out);
                }
            }
        }
        return bytes.toByteArray();
    }
}
