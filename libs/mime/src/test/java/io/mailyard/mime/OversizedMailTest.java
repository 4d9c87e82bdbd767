package io.mailyard.mime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Mail that repeats one thing until it is past every bound, where a quadratic step would not end. The heap is 512 MB,
 * and {@code -Doversized.mib=25} runs every case at the largest size.
 */
class OversizedMailTest {
    private static final int SIZE = Integer.getInteger("oversized.mib", 3) << 20;
    private static final String HTML = "Content-Type: text/html\n\n";

    static Stream<Arguments> mails() {
        return Stream.of(
                arguments("", "a:b\n", "Headers beyond"),
                arguments("X: ", "a\n ", "longer than 1 MiB"),
                arguments("X: y\n", "stray\nX-A: b\n", "Headers beyond"),
                arguments("To: ", "(", "longer than 1 MiB"),
                arguments("To: ", "a@b,", "Addresses beyond"),
                arguments("To: ", "<\"=?a?Q?", "longer than 1 MiB"),
                arguments("To: ", "a @", "longer than 1 MiB"),
                arguments("Cc: ", "=?a?Q?=FF?= =?b?Q?=FE?=", "longer than 1 MiB"),
                arguments("References: ", "<a>", "1,000 references"),
                arguments("Content-Type: a/b;", "a= ", "longer than 1 MiB"),
                arguments("Content-Type: multipart/mixed; boundary=b\n\n", "--b\n", "MIME parts"),
                arguments("Content-Type: multipart/mixed; boundary=b\n\n", "--b\n--b--\n", "deep"),
                arguments(Mails.nested(100, "\n"), "--b\n", ""),
                arguments("Content-Transfer-Encoding: quoted-printable\n\n€", " ", ""),
                arguments("Content-Type: text/plain; format=flowed\n\n€🎉", "> a \r", ""),
                arguments(HTML, "<div>", "too many elements"),
                arguments(HTML + "<table>", "<b></b>x", "too many elements"),
                arguments(HTML + "<p><b title='" + "a".repeat(100_000) + "'>", "<p>x", "too many elements"),
                arguments(HTML + "<a ", "a b ", ""),
                arguments(HTML + "<p style='", "top:0;", "too many styles"),
                arguments(HTML + "<style>", "a,b{top:0}", "too many styles"),
                arguments(HTML + "<style>" + "i b{top:0}".repeat(9000) + "</style>", "<b>", "too many styles"),
                arguments(HTML + "<blockquote>".repeat(400) + "<pre>€🎉", "a\n", "only its start"),
                arguments(HTML + "€🎉<a href='x:", " a", ""),
                arguments(dashedLevels(), "x", "MIME boundaries"));
    }

    private static String dashedLevels() {
        return Mails.nested(100, "\n").replaceAll("b(?=\\d)", "-".repeat(68));
    }

    /** No bound cuts a plain text, and one character beyond Latin-1 doubles each copy that is made of it. */
    @Test
    void theLargestTextFitsTheHeap() {
        ParsedMail mail = Mails.parse("Content-Type: text/plain; format=flowed\n\n€🎉" + "> a \r".repeat(5 << 20));

        assertThat(mail.parseError()).isEmpty();
        assertThat(mail.text().length()).isGreaterThan(10 << 20);
    }

    @ParameterizedTest(name = "[{index}] {1}")
    @MethodSource("mails")
    void isReadOrFlagged(String start, String unit, String fault) {
        byte[] raw = ("Subject: Big\n" + start + unit.repeat(SIZE / unit.length()) + "'>end").getBytes(UTF_8);

        ParsedMail mail = Mails.parse(raw);

        assertThat(mail.subject()).isEqualTo("Big");
        assertThat(mail.parseError()).contains(fault).doesNotContain("Error", "Exception");
        assertThat(mail.parseError().isEmpty()).isEqualTo(fault.isEmpty());
    }
}
