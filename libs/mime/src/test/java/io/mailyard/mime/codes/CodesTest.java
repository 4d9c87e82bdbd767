package io.mailyard.mime.codes;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.mime.html.HtmlText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CodesTest {
    private record Sample(List<String> codes, String subject, String text, String html) {
        static Sample parse(String line) {
            String[] fields = (line.replace("\\n", "\n") + "¦").split(" *¦ *", -1);
            String text = fields[2].isEmpty() ? new HtmlText(fault -> {}).convert(fields[3]) : fields[2];
            return new Sample(
                    fields[0].equals("-") ? List.of() : List.of(fields[0].split(" ")), fields[1], text, fields[3]);
        }

        boolean isReadRight() {
            return Codes.find(subject, text, html).equals(codes);
        }
    }

    @Test
    void readsTheModelLabelledMails() throws IOException {
        List<Sample> samples = samples();
        assertThat(samples)
                .hasSize(210)
                .filteredOn(sample -> sample.codes().isEmpty())
                .hasSize(74);
        assertThat(samples)
                .filteredOn(sample -> !sample.isReadRight())
                .extracting(Sample::subject)
                .as("the mails that are known to be misread")
                .containsExactly("Here's your magic key", "One more step", "Source drop");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"Dear Customer, ", "Dear User,\n\n", "Hello member! ", "Dear Customer\n", "Estimado cliente:\n"})
    void aGreetingIsNoLabel(String greeting) {
        assertThat(Codes.find("", greeting + "482913 is your OTP.", "")).containsExactly("482913");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Your old login code 110472 no longer works. Your new login code is 583920.",
                "Tu código anterior 110472 ya no sirve. Tu nuevo código es 583920.",
                "This replaces your previous code. Your verification code is 583920."
            })
    void aReplacedCodeIsLeftOut(String text) {
        assertThat(Codes.find("", text, "")).containsExactly("583920");
    }

    @Test
    void givesAtMostFive() {
        String text = "Your backup codes:\n310001\n310002\n310003\n310004\n310005\n310006";
        assertThat(Codes.find("", text, "")).containsExactly("310001", "310002", "310003", "310004", "310005");
    }

    @Test
    void aCodeThatStraddlesTheBoundIsNeverGivenInPart() {
        for (String code : List.of("48291375", "4829 1375")) {
            String ending = "Your login code is " + code;
            for (int beyond = 1; beyond <= code.length(); beyond++) {
                String text = "\n".repeat((32 << 10) - ending.length() + beyond) + ending;
                assertThat(Codes.find("", text, "")).isEmpty();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"code ", "1 ", "code de ", "de ", "1234-", "<", "&#", "<!--", "://", "\ud800", "*", "验证码"})
    void endlessRepetitionDoesNotHideTheSubjectsCode(String piece) {
        String noise = piece.repeat(100_000);
        assertThat(Codes.find("Your login code", noise, noise)).isEmpty();
        assertThat(Codes.find("Your login code is 482913.", noise, noise)).containsExactly("482913");
    }

    private static List<Sample> samples() throws IOException {
        try (InputStream file = Objects.requireNonNull(CodesTest.class.getResourceAsStream("mails.txt"))) {
            return new String(file.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(Sample::parse)
                    .toList();
        }
    }
}
