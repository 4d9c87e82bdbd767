package io.mailyard.tests.upgrade;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Mails;
import java.util.Base64;
import java.util.Map;

/** The files in the sets' mail. Sets that exist hold these very bytes, so never change them. */
final class SampleAttachments {
    static final byte[] LARGE = "A line that is repeated until its mail needs a blob.\n"
            .repeat(6_000)
            .getBytes(UTF_8);

    /** It has every byte value, and does not compress. */
    static final byte[] SMALL = Mails.noise(5_000);

    private SampleAttachments() {}

    /** As a send or a draft takes it. */
    static Map<String, String> json(String filename, byte[] bytes) {
        return Map.of(
                "filename",
                filename,
                "content_type",
                "application/octet-stream",
                "data",
                Base64.getEncoder().encodeToString(bytes));
    }

    static String mailWith(String subject, byte[] bytes) {
        return Mails.withFile(bytes).replace("Subject: A file", "Subject: " + subject);
    }

    static void assertFirstIs(DataSetFacts facts, Object emailId, byte[] bytes) {
        assertThat(facts.api().download("/v1/email/" + emailId + "/attachments/0"))
                .isEqualTo(bytes);
    }
}
