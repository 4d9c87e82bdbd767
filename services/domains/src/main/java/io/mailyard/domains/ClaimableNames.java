package io.mailyard.domains;

import com.google.common.net.InternetDomainName;
import io.mailyard.address.DomainName;
import io.mailyard.model.Inputs;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Reason;
import io.mailyard.routing.ServedDomains;
import java.util.List;
import java.util.stream.Stream;

/** Which names an account may add. */
final class ClaimableNames {
    private ClaimableNames() {}

    static DomainName check(String text, ServedDomains served) {
        DomainName name = Inputs.domain(text);
        if (name.ascii().contains("_")
                || !InternetDomainName.isValid(name.ascii())
                || OwnershipRecords.txtName(name.ascii()).length() > 253) {
            throw refusal(name + " is not a name that DNS records can be published under.");
        }
        InternetDomainName parsed = InternetDomainName.from(name.ascii());
        if (!parsed.hasParent() || parsed.isPublicSuffix()) {
            throw refusal(name + " is a public suffix. Give a domain of your own, such as example." + name + ".");
        }
        boolean ours = Stream.of(List.of(served.hostname()), served.disposable(), served.shared())
                .flatMap(List::stream)
                .anyMatch(name::isWithin);
        if (ours) {
            throw refusal(name + " is one of this server's own domains, or lies below one.");
        }
        return name;
    }

    private static Refusal refusal(String message) {
        return new Refusal(Reason.REASON_INVALID_DOMAIN, message);
    }
}
