package io.mailyard.gateway.api.v1.account;

import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;

/** The ways in that a login page should offer. The auth service checks these settings, and enforces them. */
@Singleton
public record SignInSettings(boolean signupOpen, List<String> oauthProviders) {
    @Inject
    public SignInSettings(Settings settings) {
        this(
                settings.text("MAILYARD_SIGNUP", "closed").equalsIgnoreCase("open"),
                settings.list("MAILYARD_OAUTH_PROVIDERS", "none", name -> name.toLowerCase(Locale.ROOT)).stream()
                        .distinct()
                        .toList());
    }
}
