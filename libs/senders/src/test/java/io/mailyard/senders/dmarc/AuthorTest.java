package io.mailyard.senders.dmarc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.senders.Result;
import io.mailyard.senders.Zone;
import io.mailyard.senders.check.Findings;
import io.mailyard.senders.header.HeaderCollector;
import io.mailyard.senders.header.MailHeader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every mail here passes SPF for its envelope, so that the From field alone decides. */
class AuthorTest {
    private final Zone zone = new Zone()
            .with("xn--bcher-kva.test", "v=spf1 +all")
            .with("own.test", "v=spf1 +all")
            .with("_dmarc.xn--bcher-kva.test", "v=DMARC1; p=reject")
            .with("_dmarc.own.test", "v=DMARC1; p=reject")
            .with("_dmarc.bank.test", "v=DMARC1; p=reject");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "From: a@own.test",
                "From: josé@own.test",
                "From: José | Sales | Own <a@own.test>",
                "From: \"山田\" <a@own.test>",
                "from : Jörg\r\n <A@OWN.test>",
                "From: \"boss@bank.test\" <a@own.test>",
                "From: a@own.test (boss@bank.test)",
                "From: a@own.test, b@own.test",
                "From: \"boss@bank.test\"@own.test",
                "\ufeffFrom: a@own.test",
                "From: Doe, Jane <a@own.test>"
            })
    void theAddressThatTheReaderSeesIsJudged(String header) {
        assertThat(verdict(header)).isEqualTo(Result.PASS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "From: a@own.test <boss@bank.test>",
                "From: a@own.test, boss@bank.test",
                "From: <a@own.test> <boss@bank.test>",
                "From: a@nowhere.test, boss@bank.test",
                "From: a@own.test\r\nFrom: boss@bank.test",
                "From: boss@bank.test\r\nFrom: a@own.test",
                "From: a@own.test\r\nFrom: a@own.test",
                "From: a@own.test\nFROM : boss@bank.test",
                "From: a@own.test\r\n\ufeffFrom: boss@bank.test",
                "From: a@own.test\r\n<boss@bank.test>\r\nSubject: x",
                "From: boss@bank.test@own.test",
                "From: =?utf-8?q?boss=40bank.test?=",
                "From: \033$B <a@own.test>",
                "Authentication-Results: mx.mailyard.test; dmarc=pass\r\nFrom: boss@bank.test"
            })
    void aForgedOrAmbiguousAuthorFails(String header) {
        assertThat(verdict(header)).isEqualTo(Result.FAIL);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Subject: x",
                "From:",
                "From: MAILER-DAEMON",
                "From: Nobody:;",
                "From: a@[192.0.2.1]",
                "Subject: x\r\n\r\nFrom: a@own.test"
            })
    void withoutAnAuthorThereIsNothingToJudge(String header) {
        assertThat(verdict(header)).isEqualTo(Result.PERMERROR);
    }

    @Test
    void anInternationalisedDomainEqualsItsAsciiForm() {
        assertThat(zone.check("a@xn--bcher-kva.test", octets("From: a@BÜCHER.test\r\n"))
                        .dmarc())
                .isEqualTo(Result.PASS);
    }

    @Test
    void aRawLatin1NameDoesNotMakeTheAddressAmbiguous() {
        assertThat(zone.check("a@own.test", "From: Ren\u00e9 M\u00fcller <a@own.test>\r\n")
                        .dmarc())
                .isEqualTo(Result.PASS);
    }

    @Test
    void aFromThatNeedsTheBodysCharsetFails() {
        assertThat(zone.check("a@own.test", "From: \"\u0083\\\" <boss@bank.test>\" <a@own.test>\r\n")
                        .dmarc())
                .isEqualTo(Result.FAIL);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"shift_jis", "gbk", "big5", "euc-kr", "iso-2022-jp", "utf-7", "utf-16", "ibm037", "iso-8859-1"})
    void noCharsetOfTheBodyLetsAMailPassAsAnotherDomain(String charset) {
        String mail = octets(
                "From: \"あ\\\" <boss@bank.test>\" <a@own.test>\r\nContent-Type: multipart/mixed; boundary=b\r\n\r\n"
                        + "--b\r\nContent-Type: text/plain; charset=" + charset + "\r\n\r\nText\r\n--b--\r\n");
        String shown = MailHeader.show(mail).from().email();

        assertThat(zone.check("a@own.test", mail).dmarc() + " " + shown).matches("FAIL .*|PASS a@own.test");
    }

    @Test
    void aHeaderTooLongToKeepCannotHideASecondFrom() {
        String header =
                "From: a@own.test\r\nX-Fill: " + "x".repeat(HeaderCollector.MAX_BYTES) + "\r\nFrom: boss@bank.test\r\n";

        assertThat(zone.check("a@own.test", header))
                .isEqualTo(new Findings(Result.PASS, Result.PERMERROR, Result.FAIL));
    }

    private Result verdict(String header) {
        return zone.check("a@own.test", octets(header + "\r\n\r\nText\r\n")).dmarc();
    }

    private static String octets(String text) {
        return new String(text.getBytes(UTF_8), ISO_8859_1);
    }
}
