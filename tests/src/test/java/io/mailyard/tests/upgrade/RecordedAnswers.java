package io.mailyard.tests.upgrade;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.function.Executable;

/** What the API answered when a set was made, which it must still answer. */
final class RecordedAnswers {
    /** They tell of the run or its settings, not of stored data. */
    private static final List<String> UNSTABLE =
            List.of("last_used_at", "lastUsedAt", "limits", "quota_bytes", "imap", "smtp");

    private static final int LONGEST_TEXT = 2_000;

    private RecordedAnswers() {}

    /** Fills in every path that these facts and their sections name. */
    static void record(DataSetFacts facts) {
        facts.json().path("answers").properties().forEach(then -> then.setValue(read(facts, then.getKey())));
        facts.json().path("downloads").properties().forEach(then -> then.setValue(download(facts, then.getKey())));
        withTokens(facts).forEach(RecordedAnswers::record);
    }

    /** Reports every answer that differs, since one change often shows in many. */
    static void check(DataSetFacts facts) {
        assertAll("recorded answers", comparisons(facts));
    }

    private static Stream<Executable> comparisons(DataSetFacts facts) {
        Stream<Executable> answers = facts.json()
                .path("answers")
                .propertyStream()
                .map(then -> () -> assertHolds(then.getKey(), then.getValue(), read(facts, then.getKey())));
        Stream<Executable> downloads = facts.json()
                .path("downloads")
                .propertyStream()
                .map(then -> () -> assertHolds(then.getKey(), then.getValue(), download(facts, then.getKey())));
        return Stream.concat(
                Stream.concat(answers, downloads), withTokens(facts).flatMap(RecordedAnswers::comparisons));
    }

    static String digest(byte[] bytes) {
        try {
            return "sha256:"
                    + HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Stream<DataSetFacts> withTokens(DataSetFacts facts) {
        return facts.sections().stream().filter(section -> section.json().has("token"));
    }

    private static JsonNode read(DataSetFacts facts, String path) {
        return stable(facts.api().read(path));
    }

    private static JsonNode download(DataSetFacts facts, String path) {
        return TextNode.valueOf(digest(facts.api().download(path)));
    }

    /** Drops the unstable fields, and puts a digest in place of each long text. */
    private static JsonNode stable(JsonNode node) {
        if (node instanceof ObjectNode object) {
            object.remove(UNSTABLE).properties().forEach(field -> field.setValue(stable(field.getValue())));
        } else if (node.isArray()) {
            node.forEach(RecordedAnswers::stable);
        } else if (node.asText().length() > LONGEST_TEXT) {
            return TextNode.valueOf(digest(node.asText().getBytes(UTF_8)));
        }
        return node;
    }

    /** A later release may add fields, and nothing else. */
    private static void assertHolds(String where, JsonNode then, JsonNode now) {
        assertThat(now.getNodeType()).as(where).isEqualTo(then.getNodeType());
        if (then.isObject()) {
            then.properties()
                    .forEach(field ->
                            assertHolds(where + " " + field.getKey(), field.getValue(), now.path(field.getKey())));
        } else if (then.isArray()) {
            assertThat(now.size()).as(where).isEqualTo(then.size());
            IntStream.range(0, then.size()).forEach(i -> assertHolds(where + " " + i, then.get(i), now.get(i)));
        } else {
            assertThat(now).as(where).isEqualTo(then);
        }
    }
}
