package io.mailyard.documents;

import io.mailyard.documents.UnreadableFileException.Cause;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import javax.swing.text.BadLocationException;
import javax.swing.text.DefaultStyledDocument;
import javax.swing.text.rtf.RTFEditorKit;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.extractor.ExtractorFactory;
import org.apache.poi.extractor.POITextExtractor;
import org.apache.poi.ooxml.extractor.POIXMLExtractorFactory;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.util.ZipFileZipEntrySource;
import org.apache.poi.openxml4j.util.ZipSecureFile;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.sl.extractor.SlideShowExtractor;
import org.jspecify.annotations.Nullable;

/** The text of Word, Excel and PowerPoint files, old and new. */
final class OfficeText {
    private static final long MAX_UNPACKED_BYTES = 500 << 20;

    private OfficeText() {}

    static FileText of(FileFormat format, byte[] file) throws IOException, UnreadableFileException {
        // The heap and the time limit bound the text, which is cut afterwards.
        ZipSecureFile.setMaxTextSize(Integer.MAX_VALUE);
        try {
            String text = format == FileFormat.ZIP ? ofZip(file) : format == FileFormat.OLE ? ofOle(file) : ofRtf(file);
            return FileText.of(text.strip(), false);
        } catch (EncryptedDocumentException e) {
            throw new UnreadableFileException(Cause.ENCRYPTED);
        } catch (OpenXML4JException | BadLocationException e) {
            throw new IOException(e);
        }
    }

    private static String ofZip(byte[] file) throws IOException, OpenXML4JException, UnreadableFileException {
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(file))
                .get()) {
            List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
            if (entries.stream().anyMatch(entry -> entry.getGeneralPurposeBit().usesEncryption())) {
                throw new UnreadableFileException(Cause.ENCRYPTED);
            }
            if (zip.getEntry("[Content_Types].xml") == null) {
                throw new UnreadableFileException(Cause.UNSUPPORTED);
            }
            if (entries.stream().mapToDouble(ZipArchiveEntry::getSize).sum() > MAX_UNPACKED_BYTES) {
                throw new UnreadableFileException(Cause.TOO_LARGE);
            }
            OPCPackage office = OPCPackage.open(new ZipFileZipEntrySource(zip));
            String text = zip.getEntry("xl/workbook.xml") != null
                    ? SheetText.of(office)
                    : textOf(new POIXMLExtractorFactory().create(office));
            if (text.isBlank()
                    && entries.stream().anyMatch(entry -> entry.getName().contains("/media/"))) {
                throw new UnreadableFileException(Cause.SCANNED);
            }
            return text;
        }
    }

    private static String ofOle(byte[] file) throws IOException, UnreadableFileException {
        try (POIFSFileSystem office = new POIFSFileSystem(new ByteArrayInputStream(file))) {
            Set<String> parts = office.getRoot().getEntryNames();
            if (parts.contains("EncryptedPackage")) {
                throw new UnreadableFileException(Cause.ENCRYPTED);
            }
            if (Collections.disjoint(
                    parts,
                    Set.of("WordDocument", "Workbook", "Book", "PowerPoint Document", "__properties_version1.0"))) {
                throw new UnreadableFileException(Cause.UNSUPPORTED);
            }
            return textOf(ExtractorFactory.createExtractor(office));
        }
    }

    private static String ofRtf(byte[] file) throws IOException, BadLocationException {
        DefaultStyledDocument document = new DefaultStyledDocument();
        new RTFEditorKit().read(new ByteArrayInputStream(file), document, 0);
        return document.getText(0, document.getLength());
    }

    private static String textOf(@Nullable POITextExtractor extractor) throws UnreadableFileException {
        if (extractor == null) {
            throw new UnreadableFileException(Cause.UNSUPPORTED);
        }
        if (extractor instanceof SlideShowExtractor<?, ?> slides) {
            slides.setNotesByDefault(true);
        }
        return extractor.getText();
    }
}
