package io.mailyard.senders;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The public samples, which are read in place. */
public final class Corpora {
    private static final Path FOLDER = Path.of(System.getProperty("mailyard.root", "."), "..", "shared", "corpora");

    private Corpora() {}

    /** A char for each byte. Skips the test where the samples are absent. */
    public static String read(String file) throws IOException {
        if (!Files.isDirectory(FOLDER)) {
            // Maven counts a skipped test, but does not print why.
            String why = "SKIPPED a test of " + file + ": the public mail samples are not at " + FOLDER.normalize();
            System.err.println(why);
            abort(why);
        }
        return Files.readString(FOLDER.resolve(file), ISO_8859_1);
    }
}
