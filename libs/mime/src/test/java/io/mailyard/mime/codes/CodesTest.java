package io.mailyard.mime.codes;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.mime.LabelledMail;
import io.mailyard.mime.html.HtmlText;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CodesTest {
    @Test
    void givesExactlyTheLabelledCodesOfShortMails() throws IOException {
        assertThat(LabelledMail.in(LabelledMail.FOLDER.resolve("short.txt")))
                .hasSize(210)
                .filteredOn(mail -> !String.join(" ", Codes.find(mail.subject(), mail.text(), mail.html()))
                        .equals(mail.code().replaceAll("^-$", "")))
                .extracting(LabelledMail::subject)
                .as("the mails that are known to be misread")
                .containsExactly("One more step");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Your code is %s",
                "Your code is %s.",
                "Code: %s",
                "OTP: %s",
                "%s is your code",
                "Your PIN is %s",
                "Use code %s to sign in.",
                "Your verification code:\n\n%s",
                "Enter %s to sign in."
            })
    void thePlainestMailsGiveTheirCodeWhateverItsShape(String form) {
        for (String code : List.of("123456", "000000", "482900", "4821", "48213", "48291375", "K7Q2XP")) {
            for (String subject : List.of("", "Hello", "Welcome to Shop")) {
                assertThat(Codes.find(subject, form.formatted(code), ""))
                        .as(subject + ": " + form)
                        .containsExactly(code);
            }
        }
    }

    /** Greenlandic, Quechua and Samoan. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Aluu,\n\nIserniarlutit una allaguk:\n\n%s\n\nQujanaq",
                "Allinllachu.\nYaykunaykipaq kayta qillqay\n%s\nAma pimanpas quychu.",
                "Talofa!\n\n    %s\n\nFa'aaoga lenei e ulufale ai. Fa'afetai."
            })
    void aRandomTokenAloneOnItsLineNeedsNoKnownWord(String form) {
        for (String code : List.of("KMWX-TRBD", "482913", "K7Q2XP", "58204", "4821")) {
            assertThat(Codes.find("Iserneq", form.formatted(code), "")).as(form).containsExactly(code);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"<b>%s</b>", "<span style='font-size:32px'>%s</span>", "<code>%s</code>"})
    void soDoesOneInAnElementOfItsOwn(String element) {
        String html = "<p>Iserniarlutit " + element.formatted("482913") + " allaguk. Qujanaq</p>";

        assertThat(Codes.find("Iserneq", new HtmlText(fault -> {}).convert(html), html))
                .containsExactly("482913");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Dein Zugriffscode lautet 4821.",
                "Tunnistautumiskoodisi on 4821.",
                "Påloggingskoden din er 4821.",
                "Az ellenőrzőkódod: 4821",
                "Staðfestingarkóðinn þinn er 4821",
                "אפשר להיכנס עם הקוד 4821",
                "ລະຫັດຢືນຢັນຂອງທ່ານແມ່ນ4821"
            })
    void theWordForCodeIsFoundInsideOtherWords(String text) {
        assertThat(Codes.find("", text, "")).as(text).containsExactly("4821");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Dein Gutscheincode: 482913",
                "Alennuskoodisi on 482913",
                "Din rabattkode:\n482913",
                "Bestellnummer:\n482913",
                "Booking reference\n\nK7Q2XP",
                "Thanks for joining.\n\nAcme GmbH\nHauptstr. 5\n10115\nBerlin",
                "Best\nBob\nACME-CORP"
            })
    void otherCodesStayOutThoughTheyAreSetApart(String text) {
        assertThat(Codes.find("", text, "")).isEmpty();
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
}
