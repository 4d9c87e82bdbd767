package io.mailyard.mime.compose;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.mime.Header;
import io.mailyard.mime.MailParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AddedHeadersTest {
    @Test
    void urlsStayAsTheyAreAndTheFieldIsFoldedBetweenThem() {
        String one = "<https://list.test/unsubscribe?token=" + "a".repeat(90) + ">";
        String other = "<mailto:leave@list.test?subject=" + "b".repeat(90) + ">";

        assertThat(FoldedField.of(new Header("List-Unsubscribe", one + ", " + other)))
                .isEqualTo("List-Unsubscribe: " + one + ",\r\n " + other);
    }

    @Test
    void onlyAPhraseIsEncoded() {
        assertThat(FoldedField.of(new Header("List-Id", "Café <cafe.list.test>")))
                .matches("List-Id: =\\?[^ ]+\\?= <cafe.list.test>");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Grüße aus Köln, und plain words",
                "営業部からのお知らせ営業部からのお知らせ営業部からのお知らせ https://x.test/a",
                "=?utf-8?q?x?="
            })
    void anyTextComesBackFromLinesThatRfc2047Allows(String value) throws IOException {
        String field = FoldedField.of(new Header("X-A-Rather-Long-Name-For-A-Note", value));

        assertThat(field.lines()).allMatch(line -> line.matches("[ -~]{1,76}"));
        assertThat(MailParser.parse(new ByteArrayInputStream((field + "\r\n\r\n").getBytes(UTF_8)))
                        .headers())
                .extracting(Header::value)
                .containsExactly(value);
    }
}
