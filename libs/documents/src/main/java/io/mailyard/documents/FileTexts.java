package io.mailyard.documents;

import io.mailyard.mime.MailParser;
import io.mailyard.mime.encoding.Charsets;
import io.mailyard.mime.html.HtmlText;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads the text of an attached file. It blocks. */
public final class FileTexts {
    /** Enough for {@link FileText#MAX_CHARS} in any charset, and for the markup around as much HTML. */
    private static final int MAX_TEXT_BYTES = 8 << 20;

    private final ReaderProcess process;

    public FileTexts(Duration timeLimit) {
        process = new ReaderProcess(timeLimit);
    }

    /** Whether a file that begins so is read by a process, which may take as long as the time limit. */
    public static boolean isSlow(InputStream file, String contentType, String filename, String charset)
            throws IOException, UnreadableFileException {
        return FileFormat.of(file.readNBytes(FileFormat.TELLING_BYTES), contentType, filename, charset)
                .needsLibrary();
    }

    /**
     * Does not close the stream.
     *
     * @param charset what the sender declared, or ""
     * @throws IOException only when the stream fails, or no process can be started
     */
    public FileText read(InputStream file, String contentType, String filename, String charset)
            throws IOException, UnreadableFileException, InterruptedException {
        PushbackInputStream bytes = new PushbackInputStream(file, FileFormat.TELLING_BYTES);
        byte[] first = bytes.readNBytes(FileFormat.TELLING_BYTES);
        bytes.unread(first);
        FileFormat format = FileFormat.of(first, contentType, filename, charset);
        if (format.needsLibrary()) {
            return process.read(format, bytes);
        }
        if (format == FileFormat.MAIL) {
            return AttachedMailText.of(MailParser.parse(bytes));
        }
        byte[] start = bytes.readNBytes(MAX_TEXT_BYTES);
        boolean more = bytes.read() >= 0;
        String text = Charsets.decode(more ? wholeCharacters(start) : start, charset);
        if (format == FileFormat.HTML) {
            List<String> limitsPassed = new ArrayList<>();
            String shown = new HtmlText(limitsPassed::add).convert(text);
            return FileText.of(shown, more || !limitsPassed.isEmpty());
        }
        return FileText.of(format == FileFormat.CALENDAR ? CalendarText.of(text) : text, more);
    }

    /** Half a character at the end would make the whole text look like another charset. */
    private static byte[] wholeCharacters(byte[] bytes) {
        int end = bytes.length;
        while (end > 1 && bytes[end - 1] < 0 && (bytes[end - 1] & 0xc0) == 0x80) {
            end--;
        }
        return Arrays.copyOf(bytes, bytes[end - 1] < 0 ? end - 1 : end);
    }
}
