package io.mailyard.documents;

import io.mailyard.documents.UnreadableFileException.Cause;
import java.io.IOException;
import java.io.StringWriter;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.apache.pdfbox.pdmodel.font.FontMappers;
import org.apache.pdfbox.pdmodel.interactive.form.PDAcroForm;
import org.apache.pdfbox.pdmodel.interactive.form.PDField;
import org.apache.pdfbox.pdmodel.interactive.form.PDVariableText;
import org.apache.pdfbox.text.PDFTextStripper;

/** A PDF's text, page by page, with what was typed into its form. */
final class PdfText {
    private PdfText() {}

    static FileText of(byte[] file) throws IOException, UnreadableFileException {
        FontMappers.set(new NoSystemFonts());
        try (PDDocument pdf = Loader.loadPDF(file)) {
            StringWriter text = new StringWriter();
            new PDFTextStripper() {
                @Override
                protected void endPage(PDPage page) {
                    if (text.getBuffer().length() > FileText.MAX_CHARS) {
                        setEndPage(getCurrentPageNo());
                    }
                }
            }.writeText(pdf, text);
            addForm(pdf, text);
            if (text.toString().isBlank() && (pdf.getNumberOfPages() == 0 || hasPicture(pdf))) {
                throw new UnreadableFileException(pdf.getNumberOfPages() == 0 ? Cause.DAMAGED : Cause.SCANNED);
            }
            return FileText.of(text.toString().strip(), false);
        } catch (InvalidPasswordException e) {
            throw new UnreadableFileException(Cause.ENCRYPTED);
        }
    }

    private static void addForm(PDDocument pdf, StringWriter text) {
        PDAcroForm form = pdf.getDocumentCatalog().getAcroForm(null);
        if (form != null) {
            for (PDField field : form.getFieldTree()) {
                if (field instanceof PDVariableText && !field.getValueAsString().isBlank()) {
                    text.write(field.getFullyQualifiedName() + ": " + field.getValueAsString() + "\n");
                }
            }
        }
    }

    private static boolean hasPicture(PDDocument pdf) {
        for (PDPage page : pdf.getPages()) {
            if (page.getResources() != null
                    && page.getResources().getXObjectNames().iterator().hasNext()) {
                return true;
            }
        }
        return false;
    }
}
