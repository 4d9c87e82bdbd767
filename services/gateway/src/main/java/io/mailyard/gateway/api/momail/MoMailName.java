package io.mailyard.gateway.api.momail;

import io.mailyard.address.AddressException;
import io.mailyard.address.DomainName;
import java.util.Locale;
import java.util.regex.Pattern;

/** MoMail's ways of naming a new mailbox, and its rules for the name. */
final class MoMailName {
    private static final int MIN_LENGTH = 5;
    private static final Pattern SHAPE = Pattern.compile("\\w[\\w.-]{0,62}\\w");

    private MoMailName() {}

    /** Gives the local part in lower case. */
    static String of(String localPart, String emailAddress, String domain) {
        String name = (localPart.isEmpty() ? fromAddress(emailAddress, domain) : localPart).toLowerCase(Locale.ROOT);
        if (name.length() < MIN_LENGTH) {
            throw new MoMailProblem(
                    422, "LOCAL_TOO_SHORT", "The name needs at least " + MIN_LENGTH + " characters.", details -> {
                        details.minLength = MIN_LENGTH;
                        details.actualLength = name.length();
                    });
        }
        if (!SHAPE.matcher(name).matches() || name.contains("..")) {
            throw new MoMailProblem(
                    422,
                    "INVALID_LOCAL",
                    "The name is at most 64 letters, digits and . _ -, with no . or - at either end and no two dots in a row.",
                    details -> details.localPart = name);
        }
        return name;
    }

    private static String fromAddress(String address, String domain) {
        String bare = address.replaceFirst("(?s).*<(.*)>$", "$1");
        int at = bare.lastIndexOf('@');
        if (at < 0) {
            return bare;
        }
        if (at == 0) {
            throw new MoMailProblem(400, "BAD_REQUEST", "email_address has nothing before the @.");
        }
        String host = comparable(bare.substring(at + 1));
        if (!host.equals(comparable(domain))) {
            throw new MoMailProblem(
                    422, "DOMAIN_MISMATCH", "The domain in email_address differs from domain.", details -> {
                        details.domainExpected = comparable(domain);
                        details.domainInRequest = host;
                    });
        }
        return bare.substring(0, at);
    }

    private static String comparable(String domain) {
        try {
            return DomainName.parse(domain).ascii();
        } catch (AddressException noDomain) {
            return domain;
        }
    }
}
