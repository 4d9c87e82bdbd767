package io.mailyard.mime;

import static io.mailyard.mime.Mails.parse;
import static io.mailyard.mime.Mails.part;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BodyEncodingTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            iso-8859-1        | ISO-8859-1    | café
            ''                | ISO-8859-1    | café
            utf-8             | ISO-8859-1    | café
            us-ascii          | ISO-8859-1    | café
            no-such           | ISO-8859-1    | café
            ''                | UTF-8         | café
            iso-8859-1        | UTF-8         | café
            gb2312            | UTF-8         | 您的验证码
            utf-16            | UTF-8         | plain ASCII after all
            iso-8859-1        | windows-1252  | “5 €”
            latin1            | windows-1252  | “5 €”
            iso-8859-9        | windows-1254  | “şğ”
            x-cp1250          | windows-1250  | żółć
            iso-8859-8-i      | ISO-8859-8    | שלום
            ks_c_5601-1987    | x-windows-949 | 똠방각하
            gb2312            | GBK           | 镕基
            x-sjis            | windows-31j   | ①確認
            iso-2022-jp       | ISO-2022-JP   | 確認
            tis-620           | x-windows-874 | สวัสดี…
            macintosh         | x-MacRoman    | café
            UTF8              | UTF-8         | 🎉
            utf-16le          | UTF-16LE      | café
            utf-16be          | UTF-16BE      | café
            ''                | UTF-16        | café
            ''                | KOI8-R        | Ваш код подтверждения
            iso-8859-1        | windows-1251  | Ваш код подтверждения
            utf-8             | Shift_JIS     | 確認コードのお知らせ
            ''                | windows-1250  | Twoje hasło jest ważne przez pięć minut
            ''                | ISO-8859-2    | Twoje hasło wygaśnie za miesiąc
            ''                | ISO-8859-2    | Vaše heslo můžete změnit
            ''                | windows-1252  | I don¹t know, it¹s 5 m³ ¿no?
            iso-8859-14       | UTF-8         | dŵr
            ''                | EUC-KR        | 인증 코드 안내
            """)
    void textIsReadWhateverItsLabel(String label, String charset, String text) {
        String content = Base64.getEncoder().encodeToString(text.getBytes(Charset.forName(charset)));

        ParsedMail mail =
                parse("Content-Transfer-Encoding: base64\n" + part("text/plain; charset=\"" + label + '"', content));

        assertThat(mail.text()).isEqualTo(text);
    }

    @Test
    void aRawLatin1ByteIsItsLetter() {
        assertThat(parse(part("text/plain; charset=iso-8859-1", "é"), "ISO-8859-1")
                        .text())
                .isEqualTo("é");
    }

    @ParameterizedTest
    @CsvSource({"iso-8859-10, =AFu=BFa =BB=FF, Ŋuŋa ŧĸ", "ISO_8859-14, d=F0r t=FE =A1, dŵr tŷ Ḃ"})
    void theLatinCharsetsThatTheJdkLacksAreRead(String label, String content, String text) {
        assertThat(parse("Content-Transfer-Encoding: quoted-printable\n"
                                + part("text/plain; charset=" + label, content))
                        .text())
                .isEqualTo(text);
    }

    @Test
    void htmlMayNameItsOwnCharset() {
        assertThat(parse(part("text/html", "<meta charset='iso-8859-2'>Łódź"), "ISO-8859-2")
                        .text())
                .isEqualTo("Łódź");
    }

    @Test
    void utf7IsRead() {
        assertThat(parse(part("text/plain; charset=unicode-1-1-utf-7", "caf+AOk- 1+-1"))
                        .text())
                .isEqualTo("café 1+1");
    }

    @Test
    void nulAndLoneSurrogatesNeverComeOut() {
        assertThat(parse(part("text/plain", "a\0b")).text()).isEqualTo("ab");
        assertThat(parse(part("text/plain; charset=utf-7", "a+2AA-")).text()).isEqualTo("a\ufffd");
        assertThat(parse(part("text/html", "a&#0;&#xD800;b")).text()).matches("a\ufffd*b");
    }

    @Test
    void everyKindOfLineEndBecomesLf() {
        assertThat(parse("Subject: Hi\n\na\rb\r\nc\n".getBytes(UTF_8)).text()).isEqualTo("a\nb\nc\n");
    }

    @Test
    void quotedPrintableKeepsWhatIsNoEscape() {
        ParsedMail mail = parse("Content-Transfer-Encoding: Quoted-Printable\n\ncaf=c3= \n=A9  \n?a=xy = 1=");

        assertThat(mail.text()).isEqualTo("café\n?a=xy = 1");
    }

    @ParameterizedTest
    @CsvSource({"YWJjZA, abcd", "YQ==Yg==Yw==, abc", "YW*Jj ZA=====, abcd", "YWJjZ, abc"})
    void damagedBase64GivesAllThatItHolds(String content, String text) {
        assertThat(parse("Content-Transfer-Encoding: base64\n\n" + content).text())
                .isEqualTo(text);
    }

    @Test
    void aFooterAfterBase64IsFlaggedAndMakesNoNoise() {
        ParsedMail mail = parse("Content-Transfer-Encoding: base64\n\nYQ==\n-- \nList footer");

        assertThat(mail.text()).isEqualTo("a");
        assertThat(mail.parseError()).contains("transfer encoding");
    }

    @Test
    void uuencodeIsRead() {
        assertThat(parse("Content-Transfer-Encoding: x-uuencode\n\nbegin 644 a\n$86)C9```\n`\nend\n")
                        .text())
                .isEqualTo("abcd");
    }

    @Test
    void flowedLinesAreJoinedWithinAQuoteDepth() {
        String flowed = "One \ntwo\n> three \n> four \n>> five\n From six\n-- \nMe\n";

        assertThat(parse(part("text/plain; format=flowed", flowed)).text())
                .isEqualTo("One two\n> three four \n>> five\nFrom six\n-- \nMe\n");
    }

    @Test
    void delSpMendsAWrappedLink() {
        assertThat(parse(part("text/plain; format=Flowed; DelSp=Yes", "https://x.test/a \nb"))
                        .text())
                .isEqualTo("https://x.test/ab");
    }

    @Test
    void thePreviewIsOneShortLineThatSplitsNoCharacter() {
        ParsedMail mail = parse("\n\n \u200b\u00a0a\r\n\tb" + "🎉".repeat(200));

        assertThat(mail.preview()).isEqualTo("a b" + "🎉".repeat(98));
    }
}
