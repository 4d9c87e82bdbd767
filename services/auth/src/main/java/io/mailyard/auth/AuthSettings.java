package io.mailyard.auth;

import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Reason;
import io.mailyard.secrets.Secrets;
import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;

@Singleton
public record AuthSettings(
        String adminTokenHash, boolean signupOpen, Duration anonymousLifetime, Duration sessionLifetime) {
    @Inject
    public AuthSettings(Settings settings) {
        this(
                Secrets.hash(settings.secret("MAILYARD_ADMIN_TOKEN", 24)),
                settings.parsed("MAILYARD_SIGNUP", "closed", AuthSettings::isOpen),
                settings.duration("MAILYARD_TOKENS_ANONYMOUS_LIFETIME", "24h"),
                settings.duration("MAILYARD_TOKENS_SESSION_LIFETIME", "7d"));
    }

    public void checkSignupOpen() {
        if (!signupOpen) {
            throw new Refusal(
                    Reason.REASON_SIGNUP_CLOSED,
                    "Sign-up is closed (MAILYARD_SIGNUP). Ask the operator for an account.");
        }
    }

    private static boolean isOpen(String text) {
        if (!text.matches("(?i)open|closed")) {
            throw new IllegalArgumentException("Give open or closed.");
        }
        return text.equalsIgnoreCase("open");
    }
}
