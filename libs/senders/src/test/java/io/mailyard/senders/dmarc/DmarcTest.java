package io.mailyard.senders.dmarc;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.address.DomainName;
import io.mailyard.senders.Identifier;
import io.mailyard.senders.Result;
import io.mailyard.senders.Zone;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DmarcTest {
    private final Zone zone = new Zone()
            .with("_dmarc.bank.test", "v=spf1 -all", "v=DMARC1; p=reject")
            .with("_dmarc.branch.bank.test", "v=DMARC1; p=none; psd=n")
            .with("_dmarc.spf.test", "v=DMARC1; p=none; aspf=s")
            .with("_dmarc.dkim.test", "v = DMARC1 ; p=none; broken; ADKIM = S;")
            .with("_dmarc.co.test", "v=DMARC1; p=reject; psd=y")
            .with("_dmarc.example", "v=DMARC1; p=reject")
            .with("_dmarc.twice.test", "v=DMARC1; p=reject", "v=DMARC1; p=none")
            .failing("_dmarc.down.test")
            .failing("_dmarc.down.bank.test");

    @ParameterizedTest
    @CsvSource({
        "bank.test, bank.test, PASS, PASS",
        "bank.test, bounces.bank.test, PASS, PASS",
        "a.b.bank.test, c.bank.test, PASS, PASS",
        "bank.test, notbank.test, FAIL, FAIL",
        "bank.test, bank.test.evil.test, FAIL, FAIL",
        "bank.test, branch.bank.test, FAIL, FAIL",
        "a.branch.bank.test, branch.bank.test, PASS, PASS",
        "spf.test, a.spf.test, FAIL, PASS",
        "a.dkim.test, dkim.test, PASS, FAIL",
        "one.co.test, two.co.test, FAIL, FAIL",
        "one.co.test, a.one.co.test, PASS, PASS",
        "one.example, two.example, FAIL, FAIL",
        "plain.test, plain.test, NONE, NONE",
        "twice.test, twice.test, NONE, NONE",
        "down.test, down.test, TEMPERROR, TEMPERROR",
        "bank.test, down.test, FAIL, FAIL",
        "bank.test, down.bank.test, TEMPERROR, TEMPERROR"
    })
    void aPassCountsOnlyIfItsDomainIsAligned(String from, String passed, Result bySpf, Result byDkim) {
        Identifier identifier = new Identifier(new DomainName(passed), Result.PASS);

        assertThat(dmarc(from).judge(Optional.of(identifier), List.of())).isEqualTo(bySpf);
        assertThat(dmarc(from).judge(Optional.empty(), List.of(identifier))).isEqualTo(byDkim);
    }

    @ParameterizedTest
    @CsvSource({
        "bank.test, TEMPERROR, TEMPERROR",
        "evil.test, TEMPERROR, FAIL",
        "bank.test, SOFTFAIL, FAIL",
        "bank.test, POLICY, FAIL"
    })
    void onlyAnAlignedTemporaryErrorSparesAFailure(String domain, Result result, Result expected) {
        Identifier identifier = new Identifier(new DomainName(domain), result);

        assertThat(dmarc("bank.test").judge(Optional.of(identifier), List.of(identifier)))
                .isEqualTo(expected);
    }

    @Test
    void aDeepNameCostsEightQuestions() {
        assertThat(dmarc("a.".repeat(50) + "bank.test").judge(Optional.empty(), List.of()))
                .isEqualTo(Result.FAIL);
        assertThat(zone.asked).hasSize(8);
    }

    private Dmarc dmarc(String from) {
        return new Dmarc(new Author.Known(new DomainName(from)), zone.lookups());
    }
}
