package io.mailyard.routing;

import io.mailyard.address.DomainName;
import io.mailyard.settings.BadSetting;
import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;

/**
 * The server's own domains.
 *
 * @param hostname the MX target and EHLO name
 * @param disposable never empty; the first is the default
 * @param capturesAll whether every other domain is disposable too, as test suites want
 */
@Singleton
public record ServedDomains(
        DomainName hostname, List<DomainName> disposable, boolean capturesAll, List<DomainName> shared) {
    private static final String DEFAULT_DISPOSABLE = "temp.mailyard.test";

    public ServedDomains {
        if (shared.stream().anyMatch(disposable::contains)) {
            throw new BadSetting("MAILYARD_DOMAINS_SHARED", "a domain cannot be both shared and disposable.");
        }
    }

    @Inject
    public ServedDomains(Settings settings) {
        this(settings, settings.list("MAILYARD_DOMAINS_DISPOSABLE", "temp.mailyard.test", ServedDomains::nameOrStar));
    }

    private ServedDomains(Settings settings, List<String> disposable) {
        this(
                settings.parsed("MAILYARD_HOSTNAME", "mx.mailyard.test", DomainName::parse),
                named(disposable),
                disposable.contains("*"),
                settings.list("MAILYARD_DOMAINS_SHARED", "mailyard.test", DomainName::parse));
    }

    public DomainName defaultDisposable() {
        return disposable.get(0);
    }

    private static String nameOrStar(String text) {
        return text.equals("*") ? text : DomainName.parse(text).ascii();
    }

    private static List<DomainName> named(List<String> disposable) {
        List<DomainName> named = disposable.stream()
                .filter(name -> !name.equals("*"))
                .map(DomainName::new)
                .toList();
        return named.isEmpty() ? List.of(new DomainName(DEFAULT_DISPOSABLE)) : named;
    }
}
