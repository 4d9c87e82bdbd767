package io.mailyard.mailbox.mailboxes;

import io.mailyard.address.Address;
import io.mailyard.address.AddressException;
import io.mailyard.address.DomainName;
import io.mailyard.address.TypedText;
import io.mailyard.model.Inputs;
import io.mailyard.proto.mail.Verdict;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Decides whether a mailbox shows mail from a sender.
 *
 * @param rules for each target of an active rule, whether it allows
 */
public record SenderFilter(boolean whitelist, Map<String, Boolean> rules) {
    /** A rule's target in the form that is compared. People write a domain as {@code @x.test} or {@code *@x.test} too. */
    static String target(String typed) {
        String text = TypedText.strip(typed).replaceFirst("^\\*?@", "");
        return text.contains("@")
                ? Inputs.address(text).toString().toLowerCase(Locale.ROOT)
                : Inputs.domain(text).ascii();
    }

    /** The targets that match a From address, the strongest first. */
    public static List<String> targetsOf(String from) {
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
     * DMARC disowns satisfies no allow rule.
     */
    public Optional<String> whyBlocked(String from, Verdict dmarc) {
        boolean disowned = dmarc == Verdict.VERDICT_FAIL || dmarc == Verdict.VERDICT_PERMERROR;
        String passedOver = "";
        for (String target : rules.isEmpty() ? List.<String>of() : targetsOf(from)) {
            Boolean allows = rules.get(target);
            if (allows == null) {
                continue;
            }
            if (!allows) {
                return Optional.of("The rule that blocks " + target + " matched." + passedOver);
            }
            if (!disowned) {
                return Optional.empty();
            }
            passedOver = " The rule that allows " + target + " did not count, since the mail failed DMARC.";
        }
        return whitelist
                ? Optional.of("The mailbox's filter_mode is whitelist, and no rule allowed the sender." + passedOver)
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
