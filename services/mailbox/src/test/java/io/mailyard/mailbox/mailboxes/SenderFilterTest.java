package io.mailyard.mailbox.mailboxes;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.mailbox.store.Owner;
import io.mailyard.proto.mail.Verdict;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SenderFilterTest {
    static final Map<String, Boolean> RULES = Map.of(
            "spam.test", false, "friend@spam.test", true, "xn--bcher-kva.test", true, "ex@xn--bcher-kva.test", false);

    static final Owner INBOX = new Owner(UUID.randomUUID(), UUID.randomUUID(), UUID.randomUUID());

    final Map<ActiveRules.Key, Boolean> rules = new HashMap<>();

    SenderFilterTest() {
        RULES.forEach((target, allows) -> add(INBOX.mailboxId(), RuleKind.INCOMING, target, allows));
    }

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
        assertThat(filter(false).whyBlocked(from, Verdict.VERDICT_NONE, false).isEmpty())
                .isEqualTo(byBlacklist);
        assertThat(filter(true).whyBlocked(from, Verdict.VERDICT_NONE, false).isEmpty())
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
        assertThat(filter(false).whyBlocked(from, dmarc, false).isEmpty()).isEqualTo(byBlacklist);
        assertThat(filter(true).whyBlocked(from, dmarc, false).isEmpty()).isEqualTo(byWhitelist);
    }

    @Test
    void theReasonNamesTheRuleOrTheMode() {
        var whitelist = filter(true);
        assertThat(whitelist.whyBlocked("ex+1@bücher.test", Verdict.VERDICT_NONE, false))
                .contains("The rule that blocks ex@xn--bcher-kva.test matched.");
        assertThat(whitelist.whyBlocked("any@other.test", Verdict.VERDICT_NONE, false))
                .contains("The mailbox's filter_mode is whitelist, and no rule allowed the sender.");
        assertThat(whitelist
                        .whyBlocked("friend@spam.test", Verdict.VERDICT_FAIL, false)
                        .orElseThrow())
                .contains("blocks spam.test matched", "allows friend@spam.test did not count", "DMARC");
    }

    @Test
    void theNarrowestLevelThatHasARuleDecides() {
        add(INBOX.accountId(), RuleKind.INCOMING, "ann@shop.test", false);
        add(INBOX.accountId(), RuleKind.INCOMING, "friend@spam.test", false);
        assertThat(why("ann@shop.test", false)).contains("The account's rule that blocks ann@shop.test matched.");
        assertThat(why("friend@spam.test", false)).isEmpty();

        add(INBOX.workspaceId(), RuleKind.INCOMING, "shop.test", true);
        assertThat(why("ann@shop.test", false)).isEmpty();
    }

    @Test
    void anExclusiveRuleKeepsOthersOutButNotRepliesWhichHaveRulesOfTheirOwn() {
        add(INBOX.workspaceId(), RuleKind.INCOMING, "", true);
        assertThat(why("any@other.test", false))
                .contains("The workspace has an exclusive allow rule, and no rule allowed the sender.");
        assertThat(why("friend@spam.test", false)).isEmpty();
        assertThat(why("any@other.test", true)).isEmpty();
        assertThat(why("any@spam.test", true)).isPresent();

        add(INBOX.mailboxId(), RuleKind.REPLY, "friend@spam.test", false);
        add(INBOX.accountId(), RuleKind.REPLY, "", true);
        assertThat(why("friend@spam.test", true)).isPresent();
        assertThat(why("friend@spam.test", false)).isEmpty();
        assertThat(why("any@other.test", true)).isPresent();
    }

    @Test
    void aWiderAllowRuleOpensNeitherANarrowerAllowListNorANarrowerBlock() {
        add(INBOX.accountId(), RuleKind.INCOMING, "corp.test", true);
        add(INBOX.accountId(), RuleKind.REPLY, "corp.test", true);
        add(INBOX.mailboxId(), RuleKind.INCOMING, "", true);
        add(INBOX.mailboxId(), RuleKind.INCOMING, "eve@corp.test", false);
        SenderFilter filter = new SenderFilter(INBOX, false, new ActiveRules(rules));

        assertThat(filter.whyBlocked("ann@corp.test", Verdict.VERDICT_PASS, false))
                .contains("The mailbox has an exclusive allow rule, and no rule allowed the sender.");
        assertThat(filter.whyBlocked("eve@corp.test", Verdict.VERDICT_PASS, true))
                .contains("The rule that blocks eve@corp.test matched.");
        assertThat(filter.whyBlocked("ann@corp.test", Verdict.VERDICT_PASS, true))
                .isEmpty();
    }

    private void add(UUID holder, RuleKind kind, String target, boolean allows) {
        rules.put(new ActiveRules.Key(holder, kind, target), allows);
    }

    private SenderFilter filter(boolean whitelist) {
        return new SenderFilter(INBOX, whitelist, new ActiveRules(rules));
    }

    private Optional<String> why(String from, boolean isReply) {
        return filter(false).whyBlocked(from, Verdict.VERDICT_NONE, isReply);
    }
}
