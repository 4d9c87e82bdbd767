package io.mailyard.mime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Public sample mail, checked against the values on which other parsers agree. */
class CorpusTest {
    private static final Path CORPORA = Path.of(System.getProperty("mailyard.root", "."), "..", "shared", "corpora");

    @ParameterizedTest
    @ValueSource(strings = {"", Mails.RECEIVED})
    void atLeast99PercentOfTheChecksHold(String prefix) throws Exception {
        Path expectations = CORPORA.resolve("expected.jsonl");
        assumeTrue(Files.exists(expectations), "The public mail samples are not at " + CORPORA);
        ObjectMapper json = new ObjectMapper();
        List<String> misses = new ArrayList<>();
        int checks = 0;
        for (String line : Files.readAllLines(expectations)) {
            JsonNode expected = json.readTree(line);
            String file = expected.get("file").asText();
            String sample = Files.readString(CORPORA.resolve(file), ISO_8859_1);
            byte[] raw = (prefix + sample).replaceAll("\r?\n", "\r\n").getBytes(ISO_8859_1);
            ParsedMail mail = MailParser.parse(new ByteArrayInputStream(raw));
            for (Map.Entry<String, JsonNode> check : expected.properties()) {
                if (!check.getKey().equals("file")) {
                    checks++;
                    if (!holds(check.getKey(), check.getValue(), mail, raw)) {
                        misses.add(file + " " + check.getKey());
                    }
                }
            }
        }
        System.out.printf("%d of %d checks hold; missed: %s%n", checks - misses.size(), checks, misses);
        assertThat(checks).isPositive();
        assertThat(misses).hasSizeLessThanOrEqualTo(checks / 100);
    }

    private static boolean holds(String field, JsonNode expected, ParsedMail mail, byte[] raw) throws Exception {
        String value = collapse(expected.asText(""));
        return switch (field) {
            case "subject" -> collapse(mail.subject()).equals(value);
            case "from_address" -> mail.from().email().equals(value);
            case "to_addresses" ->
                mail.to().stream()
                        .map(NamedAddress::email)
                        .toList()
                        .equals(expected.valueStream().map(JsonNode::asText).toList());
            case "text_contains" -> collapse(mail.text()).contains(value);
            case "html_contains" -> collapse(mail.html()).contains(value);
            case "text_equals" -> collapse(mail.text()).equals(value);
            case "html_equals" -> collapse(mail.html()).equals(value);
            case "attachments" -> sameAttachments(expected, mail.attachments(), raw);
            default -> throw new IllegalArgumentException("No check is known for " + field);
        };
    }

    private static boolean sameAttachments(JsonNode expected, List<Attachment> actual, byte[] raw) throws Exception {
        boolean same = expected.size() == actual.size();
        for (int i = 0; same && i < actual.size(); i++) {
            JsonNode wanted = expected.get(i);
            Attachment found = actual.get(i);
            same = (!wanted.hasNonNull("filename")
                            || wanted.get("filename").asText().equals(found.filename()))
                    && (!wanted.has("size") || wanted.get("size").asLong() == found.size())
                    && (!wanted.has("sha256") || wanted.get("sha256").asText().equals(sha256(raw, found)));
        }
        return same;
    }

    private static String sha256(byte[] raw, Attachment attachment) throws IOException, NoSuchAlgorithmException {
        try (InputStream content = MailParts.open(new ByteArrayInputStream(raw), attachment.part())) {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content.readAllBytes()));
        }
    }

    private static String collapse(String text) {
        return text.replaceAll("(?U)\\s+", " ").strip();
    }
}
