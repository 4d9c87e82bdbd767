package io.mailyard.auth.session;

import io.mailyard.settings.BadSetting;
import io.mailyard.settings.Settings;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Optional;

/** Cloudflare Turnstile, which is on when it has a secret. */
@Singleton
public final class TurnstileSettings {
    final Optional<String> secret;
    final URI verifier;

    public TurnstileSettings(Settings settings) {
        secret = settings.optional("MAILYARD_TURNSTILE_SECRET");
        verifier = settings.parsed(
                "MAILYARD_TURNSTILE_URL",
                "https://challenges.cloudflare.com/turnstile/v0/siteverify",
                Settings::toHttpUrl);
        if (secret.isPresent()
                != settings.optional("MAILYARD_TURNSTILE_SITE_KEY").isPresent()) {
            throw new BadSetting("MAILYARD_TURNSTILE_SECRET", "set it and MAILYARD_TURNSTILE_SITE_KEY, or neither.");
        }
    }
}
