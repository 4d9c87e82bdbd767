package io.mailyard.gateway.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NearMissesTest {
    private static final List<String> ABSENT =
            List.of("to", "cc", "text", "subject", "reply_to", "attachments", "draft_only");

    @ParameterizedTest
    @CsvSource({
        "To, to",
        "replyTo, reply_to",
        "Reply-To, reply_to",
        "attachment, attachments",
        "subjects, subject",
        "subjcet, subject",
        "subjet, subject",
        "atachmnts, attachments",
        "drafts_only, draft_only",
        "textBody, text",
        "recipients, to",
        "id,",
        "ts,",
        "object,",
        "priority,",
        "tracking_id,",
        "'',"
    })
    void onlyWhatWasPlainlyMeantIsANearMiss(String given, String meant) {
        assertThat(NearMisses.meant(given, ABSENT)).isEqualTo(Optional.ofNullable(meant));
    }
}
