package io.mailyard.mime;

import static io.mailyard.mime.Mails.RECEIVED;
import static io.mailyard.mime.Mails.parse;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HeadersTest {
    @Test
    void anOrdinaryMailIsReadWhole() {
        ParsedMail mail = parse("""
                From: Shop <Shop@X.test>
                To: agent@y.test
                Cc: Bo <bo@y.test>
                Reply-To: help@x.test
                Subject: Your
                 order
                Message-ID: <3@x.test> (ours)
                In-Reply-To: Your note of Monday <2@y.test>
                References: <1@x.test>
                \t<2@y.test>

                It has shipped.

                  Thanks
                """);

        assertThat(mail)
                .isEqualTo(new ParsedMail(
                        new NamedAddress("shop@x.test", "Shop"),
                        List.of(new NamedAddress("agent@y.test", "")),
                        List.of(new NamedAddress("bo@y.test", "Bo")),
                        List.of(new NamedAddress("help@x.test", "")),
                        "Your order",
                        "It has shipped.\n\n  Thanks\n",
                        "",
                        "It has shipped. Thanks",
                        List.of(),
                        List.of(
                                new Header("From", "Shop <Shop@X.test>"),
                                new Header("To", "agent@y.test"),
                                new Header("Cc", "Bo <bo@y.test>"),
                                new Header("Reply-To", "help@x.test"),
                                new Header("Subject", "Your order"),
                                new Header("Message-ID", "<3@x.test> (ours)"),
                                new Header("In-Reply-To", "Your note of Monday <2@y.test>"),
                                new Header("References", "<1@x.test> <2@y.test>")),
                        "<3@x.test>",
                        "<2@y.test>",
                        List.of("<1@x.test>", "<2@y.test>"),
                        ""));
    }

    @Test
    void anEmptyMailHasEmptyValues() {
        ParsedMail mail = parse("");

        assertThat(mail.from()).isEqualTo(new NamedAddress("", ""));
        assertThat(mail.subject() + mail.text() + mail.messageId() + mail.parseError())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            =?UTF-8?Q?gr=C3?= =?utf-8?Q?=BCn?=          | grün
            =?UTF-8?B?Z3LD?= =?UTF-8?B?vG4=?=           | grün
            =?UTF-8?B?Z3LDvG4====?=                     | grün
            =?UTF-8?B?Z3LDvG4?=                         | grün
            =??Q?gr=C3=BCn?=                            | grün
            =??B?Z3L8bg==?=                             | grün
            =?no-such?Q?gr=FCn?=                        | grün
            =?ISO-8859-1*de?q?gr=FCn?=                  | grün
            =?latin1?Q?=E9?= =?UTF-8?Q?=C3=A9?=         | éé
            Re:=?UTF-8?Q?a b_c?d?=!                     | Re:a b c?d!
            a =?UTF-8?Q?b?= c                           | a b c
            =?UTF-8?Q?a=0D=0ABcc:_b=00?=                | a  Bcc: b
            =?UTF-8?Q?never closed                      | =?UTF-8?Q?never closed
            Grüße 🎉                                    | Grüße 🎉
            """)
    void aSubjectIsDecodedToOneLine(String written, String read) {
        ParsedMail mail = parse("Subject: " + written + "\n\n");

        assertThat(mail.subject()).isEqualTo(read);
        assertThat(mail.headers()).containsExactly(new Header("Subject", read));
    }

    @ParameterizedTest
    @CsvSource({"windows-1252, Grüße für 5 €", "windows-1251, Ваш код подтверждения", "ISO-2022-JP, 確認コード"})
    void aLegacyHeaderWithNoLabelIsRecognised(String charset, String subject) {
        assertThat(parse("Subject: " + subject + "\n\n", charset).subject()).isEqualTo(subject);
    }

    @Test
    void aLegacyHeaderIsInTheCharsetOfTheBody() {
        String mail =
                "From: Łucja <l@x.test>\n" + Mails.multipart("mixed", Mails.part("text/plain; charset=latin2", "x"));

        assertThat(parse(mail, "ISO-8859-2").from().name()).isEqualTo("Łucja");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\ufeff", "From a@x.test Mon Mar  2 10:00:00 2026\n", "\ufeffFrom - Mon Mar 2 2026\n"})
    void whatAFileStartsWithIsSkipped(String start) {
        for (String received : List.of("", RECEIVED)) {
            ParsedMail mail = parse(received + start + "From: a@x.test\nSubject: Hi\n\nBody");

            assertThat(mail.from().email()).isEqualTo("a@x.test");
            assertThat(mail.headers()).hasSize(received.isEmpty() ? 2 : 3);
            assertThat(mail.headers()).noneMatch(header -> header.value().contains("From "));
            assertThat(mail.text()).isEqualTo("Body");
            assertThat(mail.parseError()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Hello there\nCode: 1234\n\nBye",
                "From me to you\nwith love",
                "https://x.test/verify",
                "{\"code\": 1234}",
                "<p>Code: 1234</p>"
            })
    void aBodyThatLacksItsBlankLineIsStillTheBody(String body) {
        assertThat(parse(body).text()).isEqualTo(body);
        assertThat(parse(RECEIVED + "Subject: Hi\n" + body).text()).isEqualTo(body);
    }

    @Test
    void aFoldThatLostItsIndentStaysInItsField() {
        ParsedMail mail =
                parse("Subject: One\ntwo\nTo : a@x.test\nContent-Type: text/html;\ncharset=utf-8\n\n<b>x</b>");

        assertThat(mail.subject()).isEqualTo("One two");
        assertThat(mail.to()).hasSize(1);
        assertThat(mail.html()).isEqualTo("<b>x</b>");
    }

    @Test
    void anIndentedFirstFieldIsAField() {
        assertThat(parse(" From: a@x.test\nSubject: Hi\n\n").from().email()).isEqualTo("a@x.test");
    }

    @Test
    void identifiersGainTheBracketsThatTheyLack() {
        ParsedMail mail = parse("Message-ID: 3@x.test\nIn-Reply-To: your note\nReferences: 1@x.test, 2@x.test\n\n");

        assertThat(mail.messageId()).isEqualTo("<3@x.test>");
        assertThat(mail.inReplyTo()).isEmpty();
        assertThat(mail.references()).containsExactly("<1@x.test>", "<2@x.test>");
    }

    @Test
    void aLongHeaderIsKeptWhole() {
        String subject = "long ".repeat(100_000).strip();

        ParsedMail mail = parse("Subject: " + subject + "\n\n");

        assertThat(mail.subject()).isEqualTo(subject);
        assertThat(mail.parseError()).isEmpty();
    }

    @Test
    void aMailSavedWithOldMacLineEndsOrInUtf16IsFlagged() {
        String mail = "From: a@shop.test\nSubject: Hi\n\nText\n";

        assertThat(parse(mail.replace('\n', '\r')).parseError()).contains("CR without an LF");
        assertThat(parse(mail, "UTF-16").parseError()).contains("UTF-16");
    }

    @Test
    void everyParentInInReplyToIsAReference() {
        ParsedMail mail = parse("In-Reply-To: <p1@x.test> <p2@x.test>\n\nText\n");

        assertThat(mail.inReplyTo()).isEqualTo("<p1@x.test>");
        assertThat(mail.references()).containsExactly("<p2@x.test>");
    }
}
