package io.mailyard.mailbox.mailboxes;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.proto.mail.Verdict;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SenderFilterTest {
    static final Map<String, Boolean> RULES = Map.of(
            "spam.test", false, "friend@spam.test", true, "xn--bcher-kva.test", true, "ex@xn--bcher-kva.test", false);

    @ParameterizedTest
    @CsvSource({
        "any@spam.test, false, false",
        "'\"a b\"@spam.test', false, false",
        "friend@spam.test, true, true",
        "ex+1@bücher.test, false, false",
        "any@bücher.test, true, true",
        "ex@bücher.test, false, false",
        "any@sub.spam.test, true, false",
        "any@other.test, true, false",
        "'', true, false"
    })
    void anAddressRuleBeatsADomainRuleAndTheModeDecidesTheRest(String from, boolean byBlacklist, boolean byWhitelist) {
        assertThat(new SenderFilter(false, RULES)
                        .whyBlocked(from, Verdict.VERDICT_NONE)
                        .isEmpty())
                .isEqualTo(byBlacklist);
        assertThat(new SenderFilter(true, RULES)
                        .whyBlocked(from, Verdict.VERDICT_NONE)
                        .isEmpty())
                .isEqualTo(byWhitelist);
    }

    @ParameterizedTest
    @CsvSource({
        "' Spam.Test. ', spam.test",
        "@spam.test, spam.test",
        "*@spam.test, spam.test",
        "Ann <Ann+X@Spam.test>, ann+x@spam.test"
    })
    void aTargetIsTakenAsPeopleWriteIt(String typed, String target) {
        assertThat(SenderFilter.target(typed)).isEqualTo(target);
    }

    @ParameterizedTest
    @CsvSource({
        "friend@spam.test, VERDICT_FAIL, false, false",
        "friend@spam.test, VERDICT_PERMERROR, false, false",
        "friend@spam.test, VERDICT_TEMPERROR, true, true",
        "any@bücher.test, VERDICT_FAIL, true, false",
        "any@spam.test, VERDICT_PASS, false, false"
    })
    void aDmarcFailureSatisfiesNoAllowRule(String from, Verdict dmarc, boolean byBlacklist, boolean byWhitelist) {
        assertThat(new SenderFilter(false, RULES).whyBlocked(from, dmarc).isEmpty())
                .isEqualTo(byBlacklist);
        assertThat(new SenderFilter(true, RULES).whyBlocked(from, dmarc).isEmpty())
                .isEqualTo(byWhitelist);
    }

    @Test
    void theReasonNamesTheRuleOrTheMode() {
        var whitelist = new SenderFilter(true, RULES);
        assertThat(whitelist.whyBlocked("ex+1@bücher.test", Verdict.VERDICT_NONE))
                .contains("The rule that blocks ex@xn--bcher-kva.test matched.");
        assertThat(whitelist.whyBlocked("any@other.test", Verdict.VERDICT_NONE))
                .contains("The mailbox's filter_mode is whitelist, and no rule allowed the sender.");
        assertThat(whitelist
                        .whyBlocked("friend@spam.test", Verdict.VERDICT_FAIL)
                        .orElseThrow())
                .contains("blocks spam.test matched", "allows friend@spam.test did not count", "DMARC");
    }
}
