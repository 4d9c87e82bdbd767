package io.mailyard.mailbox.mailboxes;

import io.mailyard.address.Address;
import io.mailyard.address.AddressException;
import io.mailyard.address.DomainName;
import io.mailyard.address.TypedText;
import io.mailyard.mailbox.store.Owner;
import io.mailyard.model.Inputs;
import io.mailyard.proto.mail.Verdict;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Decides whether an inbox shows mail from a sender. */
public record SenderFilter(Owner inbox, boolean whitelist, ActiveRules rules) {
    private static final String UNLISTED = ", and no rule allowed the sender.";
    /** A rule's target in the form that is compared. People write a domain as {@code @x.test} or {@code *@x.test} too. */
    static String target(String typed) {
        String text = TypedText.strip(typed).replaceFirst("^\\*?@", "");
        return text.contains("@")
                ? Inputs.address(text).toString().toLowerCase(Locale.ROOT)
                : Inputs.domain(text).ascii();
    }

    /** The targets that match a From address, the strongest first. */
    static List<String> targetsOf(String from) {
        try {
            Address address = Address.parse(from);
            return List.of(
                    address.toString().toLowerCase(Locale.ROOT),
                    address.base(),
                    address.domain().ascii());
        } catch (AddressException oddLocalPart) {
            // Or a blocked domain could slip through by quoting a space.
            return domainOf(from).map(DomainName::ascii).stream().toList();
        }
    }

    /**
     * A sentence that says why the mail is blocked. Empty if it is shown. Anybody can write any From address, so one that
     * DMARC disowns satisfies no allow rule. For a reply, each level's rules about replies come first.
     */
    public Optional<String> whyBlocked(String from, Verdict dmarc, boolean isReply) {
        boolean disowned = dmarc == Verdict.VERDICT_FAIL || dmarc == Verdict.VERDICT_PERMERROR;
        String passedOver = "";
        List<RuleKind> kinds = isReply ? List.of(RuleKind.REPLY, RuleKind.INCOMING) : List.of(RuleKind.INCOMING);
        for (ActiveRules.Match rule : rules.matching(inbox, kinds, from)) {
            if (rule.isExclusion()) {
                return Optional.of("The " + rule.level() + " has an exclusive allow rule" + UNLISTED + passedOver);
            }
            String whose = rule.level().equals("mailbox") ? "The rule" : "The " + rule.level() + "'s rule";
            if (!rule.allows()) {
                return Optional.of(whose + " that blocks " + rule.target() + " matched." + passedOver);
            }
            if (!disowned) {
                return Optional.empty();
            }
            passedOver = " " + whose + " that allows " + rule.target() + " did not count, since the mail failed DMARC.";
        }
        return whitelist
                ? Optional.of("The mailbox's filter_mode is whitelist" + UNLISTED + passedOver)
                : Optional.empty();
    }

    private static Optional<DomainName> domainOf(String from) {
        try {
            return from.contains("@")
                    ? Optional.of(DomainName.parse(from.substring(from.lastIndexOf('@') + 1)))
                    : Optional.empty();
        } catch (AddressException noDomain) {
            return Optional.empty();
        }
    }
}
