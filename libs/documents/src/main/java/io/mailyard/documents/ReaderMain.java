package io.mailyard.documents;

import io.mailyard.documents.UnreadableFileException.Cause;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The process of {@link ReaderProcess}. It takes a file on its input, and prints a line with the outcome, then the text. */
public final class ReaderMain {
    private static final String WHOLE = "WHOLE";
    private static final String TRUNCATED = "TRUNCATED";

    private ReaderMain() {}

    /** The arguments are the file's format, and the time limit in milliseconds. */
    public static void main(String[] args) throws IOException {
        // The server stops this process at the limit, unless it is gone by then.
        CompletableFuture.delayedExecutor(2 * Long.parseLong(args[1]), TimeUnit.MILLISECONDS)
                .execute(() -> Runtime.getRuntime().halt(1));
        PrintStream output = System.out;
        System.setOut(System.err);
        output.write(
                answer(FileFormat.valueOf(args[0]), System.in.readAllBytes()).getBytes(StandardCharsets.UTF_8));
        output.flush();
    }

    static FileText parse(String answer) throws UnreadableFileException {
        int lineEnd = answer.indexOf('\n');
        String outcome = answer.substring(0, lineEnd);
        if (outcome.equals(WHOLE) || outcome.equals(TRUNCATED)) {
            return new FileText(answer.substring(lineEnd + 1), outcome.equals(TRUNCATED));
        }
        throw new UnreadableFileException(Cause.valueOf(outcome));
    }

    private static String answer(FileFormat format, byte[] file) {
        try {
            FileText text = format == FileFormat.PDF ? PdfText.of(file) : OfficeText.of(format, file);
            return (text.truncated() ? TRUNCATED : WHOLE) + "\n" + text.text();
        } catch (UnreadableFileException e) {
            return e.why() + "\n";
        } catch (IOException | RuntimeException | StackOverflowError e) {
            return Cause.DAMAGED + "\n";
        }
    }
}
