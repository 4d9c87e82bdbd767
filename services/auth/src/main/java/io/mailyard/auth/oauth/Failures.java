package io.mailyard.auth.oauth;

import com.nimbusds.oauth2.sdk.ErrorObject;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Reason;
import java.util.Objects;
import java.util.Set;

/** Why a login failed, as one line for the log. Part of it may be the browser's or the provider's text. */
final class Failures {
    private static final int MAX_LENGTH = 300;

    private Failures() {}

    static Refusal rejected(String cause) {
        return new Refusal(Reason.REASON_INVALID_CREDENTIALS, oneLine(cause));
    }

    static Refusal unavailable(String step, Exception cause) {
        return new Refusal(Reason.REASON_UNAVAILABLE, oneLine(step + " failed: " + cause));
    }

    /** RFC 6749 section 4.1.2.1. The description is left out, since some providers repeat the request in it. */
    static Refusal answered(ErrorObject error) {
        String code = Objects.requireNonNullElse(error.getCode(), "HTTP " + error.getHTTPStatusCode());
        boolean outage = error.getHTTPStatusCode() >= 500
                || Set.of("server_error", "temporarily_unavailable").contains(code);
        return new Refusal(
                outage ? Reason.REASON_UNAVAILABLE : Reason.REASON_INVALID_CREDENTIALS,
                oneLine("The provider answered " + code + "."));
    }

    private static String oneLine(String text) {
        return text.substring(0, Math.min(text.length(), MAX_LENGTH)).replaceAll("[^ -~]", "?");
    }
}
