package io.mailyard.routing;

import io.mailyard.address.Address;
import io.mailyard.address.DomainName;
import io.mailyard.model.Refusal;
import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;

/**
 * To whom test mode may send a caught mail on.
 *
 * @param allowed addresses without their tags, and domains
 */
@Singleton
public record ReleaseRecipients(List<String> allowed) {
    @Inject
    public ReleaseRecipients(Settings settings) {
        this(settings.list(
                "MAILYARD_TEST_RELEASE_TO",
                "none",
                text -> text.lastIndexOf('@') > 0
                        ? Address.parse(text).base()
                        : DomainName.parse(text.replaceFirst("^@", "")).ascii()));
    }

    public void check(Address recipient) {
        if (allowed.isEmpty()) {
            throw Refusal.invalid("Releasing is off. List the allowed recipients in MAILYARD_TEST_RELEASE_TO.");
        }
        // Some relays read % and ! in a local part as a route to another domain.
        boolean routed = recipient.toString().chars().anyMatch(c -> c == '%' || c == '!');
        if (routed
                || !(allowed.contains(recipient.base())
                        || allowed.contains(recipient.domain().ascii()))) {
            throw Refusal.invalid(recipient + " is not in MAILYARD_TEST_RELEASE_TO.");
        }
    }
}
