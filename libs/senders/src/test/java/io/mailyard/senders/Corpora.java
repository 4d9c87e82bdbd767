package io.mailyard.senders;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The public samples, which are read in place. */
public final class Corpora {
    private static final Path FOLDER = Path.of(System.getProperty("mailyard.root", "."), "..", "shared", "corpora");

    private Corpora() {}

    /** A char for each byte. Skips the test if the file is absent. */
    public static String read(String file) throws IOException {
        assumeTrue(Files.exists(FOLDER.resolve(file)), "The public sample " + file + " is not in " + FOLDER);
        return Files.readString(FOLDER.resolve(file), ISO_8859_1);
    }
}
