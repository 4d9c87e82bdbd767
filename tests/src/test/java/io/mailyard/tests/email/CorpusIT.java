package io.mailyard.tests.email;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.hash.Hashing;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Corpus;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Smtp;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Public sample mail, sent by SMTP and read through the API, against the values on which other parsers agree. */
class CorpusIT {
    /** A text part with a file's name follows the body. The other parsers merge it into the body. Here it is a file. */
    static final Set<String> WITH_A_NAMED_TEXT_PART =
            Set.of("enmime/mail/inlinemultipart.eml", "enmime/mail/malformed-multiple-address-header-values.eml");

    final Mailyard mailyard = Installations.standalone();
    final Api api = mailyard.operator();

    @Test
    void atLeast99PercentOfTheChecksHold() throws IOException {
        List<JsonNode> expectations = Corpus.expectations("expected.jsonl");
        String inbox = Mails.address();
        try (var smtp = new Smtp(mailyard.smtpPort())) {
            Corpus.deliver(smtp, expectations, index -> inbox);
        }
        var summaries = api.follow(inbox, expectations.size());

        List<String> misses = new ArrayList<>();
        int checks = 0;
        for (int i = 0; i < expectations.size(); i++) {
            JsonNode email = api.read("/v1/email/" + summaries.get(i).get("id"));
            JsonNode expected = corrected(expectations.get(i));
            for (var check : expected.properties()) {
                if (!check.getKey().equals("file")) {
                    checks++;
                    if (!holds(check.getKey(), check.getValue(), email)) {
                        misses.add(expectations.get(i).get("file").asText() + " " + check.getKey());
                    }
                }
            }
        }
        System.out.printf("%d of %d checks hold; missed: %s%n", checks - misses.size(), checks, misses);
        assertThat(checks).isPositive();
        assertThat(misses).noneMatch(miss -> WITH_A_NAMED_TEXT_PART.contains(miss.split(" ", 2)[0]));
        assertThat(misses).hasSizeLessThanOrEqualTo(checks / 100);
    }

    private static JsonNode corrected(JsonNode agreed) {
        if (!WITH_A_NAMED_TEXT_PART.contains(agreed.get("file").asText())) {
            return agreed;
        }
        ObjectNode right = agreed.deepCopy();
        right.put("text_equals", "Simple text.");
        right.withArray("attachments")
                .addObject()
                .put("filename", "test.txt")
                .put("sha256", sha256("Text attachment.\r\n".getBytes(StandardCharsets.US_ASCII)));
        return right;
    }

    private boolean holds(String field, JsonNode expected, JsonNode email) {
        String value = collapse(expected);
        return switch (field) {
            case "subject" -> collapse(email.get("subject")).equals(value);
            case "from_address" -> email.get("from_email").asText().equals(value);
            case "to_addresses" ->
                email.get("to")
                        .findValues("email")
                        .equals(expected.valueStream().toList());
            case "text_contains" -> collapse(email.get("text_body")).contains(value);
            case "html_contains" -> collapse(email.get("html_body")).contains(value);
            case "text_equals" -> collapse(email.get("text_body")).equals(value);
            case "html_equals" -> collapse(email.get("html_body")).equals(value);
            case "attachments" ->
                expected.size() == email.get("attachments").size()
                        && IntStream.range(0, expected.size()).allMatch(i -> isAttachment(expected.get(i), email, i));
            default -> throw new IllegalArgumentException("No check is known for " + field);
        };
    }

    private boolean isAttachment(JsonNode wanted, JsonNode email, int index) {
        JsonNode found = email.get("attachments").get(index);
        String download = "/v1/email/" + email.get("id").asText() + "/attachments/" + index;
        return (!wanted.hasNonNull("filename") || wanted.get("filename").equals(found.get("filename")))
                && (!wanted.has("size") || wanted.get("size").equals(found.get("size")))
                && (!wanted.has("sha256") || wanted.get("sha256").asText().equals(sha256(api.download(download))));
    }

    private static String sha256(byte[] bytes) {
        return Hashing.sha256().hashBytes(bytes).toString();
    }

    private static String collapse(JsonNode text) {
        return text.asText("").replaceAll("(?U)\\s+", " ").strip();
    }
}
