package io.mailyard.mime.reply;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Public sample replies, checked against what the projects that collected them expect. */
class ReplyCorpusTest {
    private static final Path CORPORA = Path.of(System.getProperty("mailyard.root", "."), "..", "shared", "corpora");

    @Test
    void atLeast95PercentOfTheSamplesGiveTheExpectedReply() throws IOException {
        Path expectations = CORPORA.resolve("reply_expected.jsonl");
        if (!Files.isDirectory(CORPORA)) {
            // Maven counts a skipped test, but does not print why.
            String why = "SKIPPED ReplyCorpusTest: the public mail samples are not at " + CORPORA.normalize();
            System.err.println(why);
            abort(why);
        }
        ObjectMapper json = new ObjectMapper();
        List<String> samples = Files.readAllLines(expectations);
        List<String> misses = new ArrayList<>();
        for (String sample : samples) {
            JsonNode expected = json.readTree(sample);
            String file = expected.get("file").asText();
            String text = Files.readString(CORPORA.resolve(file));
            String reply = ReplyText.of(text, "");
            if (!expected.propertyStream().allMatch(check -> holds(check.getKey(), check.getValue(), text, reply))) {
                misses.add(file);
            }
        }
        System.out.printf(
                "%d of %d replies hold; missed: %s%n", samples.size() - misses.size(), samples.size(), misses);
        assertThat(samples).isNotEmpty();
        assertThat(misses).hasSizeLessThanOrEqualTo(samples.size() / 20);
    }

    private static boolean holds(String field, JsonNode expected, String text, String reply) {
        return switch (field) {
            case "file" -> true;
            // Stricter than a first fragment asks, since a reply that only starts with it may have kept all history.
            case "reply_equals", "first_fragment_equals" -> trimmed(reply).equals(trimmed(expected.asText()));
            case "unchanged" -> reply.equals(text.replace("\r\n", "\n").strip());
            case "keeps" -> expected.valueStream().map(JsonNode::asText).allMatch(reply::contains);
            case "drops" -> expected.valueStream().map(JsonNode::asText).noneMatch(reply::contains);
            default -> throw new IllegalArgumentException("No check is known for " + field);
        };
    }

    private static String trimmed(String text) {
        return text.strip().lines().map(String::stripTrailing).collect(Collectors.joining("\n"));
    }
}
