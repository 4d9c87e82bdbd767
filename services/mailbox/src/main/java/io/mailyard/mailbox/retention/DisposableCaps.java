package io.mailyard.mailbox.retention;

import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;

/** How many bytes of disposable mail are kept. Anybody can send it, so no plan limits it. */
@Singleton
public record DisposableCaps(long perAddress, long total) {
    @Inject
    public DisposableCaps(Settings settings) {
        this(
                settings.bytes("MAILYARD_DISPOSABLE_MAX_PER_ADDRESS", "512MiB"),
                settings.bytes("MAILYARD_DISPOSABLE_MAX_TOTAL", "10GiB"));
    }
}
