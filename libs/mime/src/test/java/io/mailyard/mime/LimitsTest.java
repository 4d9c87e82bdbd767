package io.mailyard.mime;

import static io.mailyard.mime.Mails.multipart;
import static io.mailyard.mime.Mails.nested;
import static io.mailyard.mime.Mails.parse;
import static io.mailyard.mime.Mails.part;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Collections;
import org.junit.jupiter.api.Test;

class LimitsTest {
    @Test
    void depth100IsReadAnd101IsFlaggedWithItsHeaders() {
        ParsedMail deepest = parse(nested(100, "\ncore"));
        ParsedMail deeper = parse("Subject: Deep\n" + nested(101, "\ncore"));

        assertThat(deepest.text()).isEqualTo("core");
        assertThat(deepest.parseError()).isEmpty();
        assertThat(deeper.subject()).isEqualTo("Deep");
        assertThat(deeper.parseError()).contains("more than 100 deep");
    }

    @Test
    void aThousandPartsAreReadAndMoreAreFlagged() {
        ParsedMail over = parse(pictures(1001));

        assertThat(parse(pictures(1000)).parseError()).isEmpty();
        assertThat(over.attachments()).hasSize(1000);
        assertThat(over.parseError()).contains("more than 1000 MIME parts");
    }

    @Test
    void whatRaisedLimitsLetInCanBeDownloaded() throws IOException {
        String raw = nested(249, pictures(1200));

        ParsedMail mail = MailParser.parse(new ByteArrayInputStream(Mails.wire(raw)), new MimeLimits(250, 2000));

        assertThat(mail.parseError()).isEmpty();
        assertThat(Mails.download(raw, 1199)).isEqualTo("P");
    }

    @Test
    void aLimitOutOfRangeIsRefusedByName() {
        assertThatThrownBy(() -> new MimeLimits(251, 1)).hasMessageContaining("depth");
        assertThatThrownBy(() -> new MimeLimits(1, 0)).hasMessageContaining("part");
    }

    private static String pictures(int count) {
        return multipart(
                "mixed", Collections.nCopies(count, part("image/png", "P")).toArray(String[]::new));
    }
}
