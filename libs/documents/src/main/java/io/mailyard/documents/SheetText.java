package io.mailyard.documents;

import java.io.IOException;
import java.io.InputStream;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.ss.util.CellAddress;
import org.apache.poi.util.XMLHelper;
import org.apache.poi.xssf.eventusermodel.ReadOnlySharedStringsTable;
import org.apache.poi.xssf.eventusermodel.XSSFReader;
import org.apache.poi.xssf.eventusermodel.XSSFSheetXMLHandler;
import org.apache.poi.xssf.usermodel.XSSFComment;
import org.jspecify.annotations.Nullable;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/** A workbook as each sheet's name and then its rows, with a tab between cells. It stops once it has enough text. */
final class SheetText implements XSSFSheetXMLHandler.SheetContentsHandler {
    private static final class EnoughText extends RuntimeException {}

    private final StringBuilder text = new StringBuilder();
    private int column;

    private SheetText() {}

    static String of(OPCPackage workbook) throws IOException, OpenXML4JException {
        SheetText rows = new SheetText();
        try {
            XSSFReader parts = new XSSFReader(workbook);
            XMLReader parser = XMLHelper.newXMLReader();
            parser.setContentHandler(new XSSFSheetXMLHandler(
                    parts.getStylesTable(), new ReadOnlySharedStringsTable(workbook, false), rows, false));
            XSSFReader.SheetIterator sheets = parts.getSheetIterator();
            while (sheets.hasNext()) {
                try (InputStream sheet = sheets.next()) {
                    rows.text.append(sheets.getSheetName()).append('\n');
                    parser.parse(new InputSource(sheet));
                    rows.text.append('\n');
                }
            }
            return rows.text.toString();
        } catch (EnoughText e) {
            return rows.text.toString();
        } catch (SAXException | ParserConfigurationException e) {
            throw new IOException(e);
        }
    }

    @Override
    public void startRow(int row) {
        column = 0;
    }

    /** An empty cell is not in the file, but its tab keeps the later ones under their headings. */
    @Override
    public void cell(@Nullable String reference, @Nullable String value, @Nullable XSSFComment comment) {
        int own = reference == null ? column + 1 : new CellAddress(reference).getColumn();
        text.append("\t".repeat(Math.max(0, own - column))).append(value == null ? "" : value);
        column = own;
        if (text.length() > FileText.MAX_CHARS && !Character.isWhitespace(text.charAt(text.length() - 1))) {
            throw new EnoughText();
        }
    }

    @Override
    public void endRow(int row) {
        text.append('\n');
    }
}
