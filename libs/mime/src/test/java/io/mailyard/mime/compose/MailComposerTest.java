package io.mailyard.mime.compose;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.mime.Header;
import io.mailyard.mime.MailParser;
import io.mailyard.mime.MailParts;
import io.mailyard.mime.NamedAddress;
import io.mailyard.mime.ParsedMail;
import io.mailyard.mime.ParserVersion;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MailComposerTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Plain",
                "Grüße 🎉 aus Köln, \"quoted\"",
                "=?utf-8?q?not_encoded?=",
                "a=b; c",
                "営業部からのお知らせ営業部からのお知らせ営業部からのお知らせ"
            })
    void textComesBackTheSameFromEveryPlace(String text) throws IOException {
        var file = new NewMail.File(text + ".bin", "application/octet-stream", ByteBuffer.wrap(new byte[] {0, 1, -1}));
        byte[] raw = compose(text, text, "<p>" + text + "</p>", List.of(file));

        ParsedMail mail = MailParser.parse(new ByteArrayInputStream(raw));

        assertThat(List.of(mail.subject(), mail.from().name(), mail.to().get(0).name(), mail.text()))
                .containsOnly(text);
        assertThat(mail.html()).isEqualTo("<p>" + text + "</p>");
        assertThat(mail.attachments().get(0).filename()).isEqualTo(text + ".bin");
        assertThat(MailParts.open(
                        new ByteArrayInputStream(raw), mail.attachments().get(0).part(), ParserVersion.CURRENT))
                .hasBinaryContent(new byte[] {0, 1, -1});
    }

    @Test
    void aLineBreakMakesNoNewHeader() throws IOException {
        ParsedMail mail =
                MailParser.parse(new ByteArrayInputStream(compose("Hi\r\nBcc: x@evil.test", "", "", List.of())));

        assertThat(mail.headers()).extracting(Header::name).doesNotContain("Bcc");
        assertThat(mail.subject()).isEqualTo("Hi Bcc: x@evil.test");
    }

    @Test
    void longTextStillGivesShortAsciiLines() throws IOException {
        String body = "é".repeat(3_000) + "  \n.\nlast  ";
        byte[] raw = compose("x".repeat(3_000), body, "", List.of());

        assertThat(new String(raw, ISO_8859_1)).endsWith("\r\n");
        assertThat(new String(raw, ISO_8859_1).split("\r\n", -1)).allMatch(line -> line.matches("[ -~]{0,78}"));
        assertThat(MailParser.parse(new ByteArrayInputStream(raw)).text()).isEqualTo(body);
    }

    private static byte[] compose(String words, String text, String html, List<NewMail.File> files) {
        return MailComposer.compose(new NewMail(
                new NamedAddress("a@x.test", words),
                List.of(new NamedAddress("b@x.test", words)),
                List.of(),
                words,
                text,
                html,
                files,
                "<1@x.test>",
                Instant.EPOCH));
    }
}
