package io.mailyard.tests.rig;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;

/** The public mail samples, read where they are. Some name real addresses, so they go to local ones only. */
public final class Corpus {
    private static final Path FOLDER = Project.ROOT.resolveSibling("shared/corpora");

    private Corpus() {}

    public static boolean isPresent() {
        return Files.isDirectory(FOLDER);
    }

    /** Skips the test where the samples are absent. Samples that are only partly there fail it. */
    public static void need() {
        Skips.unless(isPresent(), "the public mail samples are not at " + FOLDER);
    }

    public static List<JsonNode> expectations(String name) throws IOException {
        need();
        return new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(Files.readString(FOLDER.resolve(name)))
                .readAll();
    }

    /** Sends each expectation's file to the address that the function gives for its index, and expects 250. */
    public static void deliver(Smtp smtp, List<JsonNode> expectations, IntFunction<String> address) throws IOException {
        for (int i = 0; i < expectations.size(); i++) {
            String file = expectations.get(i).get("file").asText();
            String lines = Files.readString(FOLDER.resolve(file), ISO_8859_1).replaceAll("\r?\n", "\r\n");
            String data = (lines.endsWith("\r\n") ? lines : lines + "\r\n").replaceAll("(^|\r\n)\\.", "$1..");
            assertThat(smtp.send(Mails.SENDER, List.of(address.apply(i)), data.getBytes(ISO_8859_1)))
                    .as(file)
                    .startsWith("250");
        }
    }
}
