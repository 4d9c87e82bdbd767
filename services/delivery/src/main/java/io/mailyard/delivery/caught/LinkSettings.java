package io.mailyard.delivery.caught;

import io.mailyard.delivery.guard.AddressGuard;
import io.mailyard.settings.Networks;
import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;

/** Which hosts a link check may call, besides public ones. */
@Singleton
public record LinkSettings(AddressGuard guard) {
    @Inject
    public LinkSettings(Settings settings) {
        this(new AddressGuard(
                new Networks(settings.list("MAILYARD_TEST_LINK_NETWORKS", "none", Networks.Network::parse))));
    }
}
