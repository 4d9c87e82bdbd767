package io.mailyard.auth.oauth;

import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.openid.connect.sdk.Nonce;
import io.mailyard.proto.auth.FinishOauthLoginRequest;
import io.mailyard.secrets.Sealer;
import io.mailyard.secrets.Secrets;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;

/** A login that has gone to the provider. The browser keeps it, sealed, so that any replica can finish it. */
record Attempt(String provider, State state, Nonce nonce, CodeVerifier verifier, Instant expiry, URI redirectUri) {
    private static final Duration LIFETIME = Duration.ofMinutes(10);

    static Attempt begin(String provider, URI redirectUri, Instant now) {
        return new Attempt(provider, new State(), new Nonce(), new CodeVerifier(), now.plus(LIFETIME), redirectUri);
    }

    /** The attempt that a callback answers. Refuses a callback that this browser did not ask for (RFC 6749 section 10.12). */
    static Attempt answeredBy(FinishOauthLoginRequest callback, Sealer sealer, Instant now) {
        Attempt attempt = open(callback.getSealedAttempt(), sealer);
        if (!attempt.provider.equals(callback.getProvider())
                || !Secrets.same(attempt.state.getValue(), callback.getState())) {
            throw Failures.rejected("The state is not that of the login which this browser began.");
        }
        if (now.isAfter(attempt.expiry)) {
            throw Failures.rejected("The login took over " + LIFETIME.toMinutes() + " minutes.");
        }
        return attempt;
    }

    String seal(Sealer sealer) {
        return sealer.seal(String.join(
                " ",
                provider,
                state.getValue(),
                nonce.getValue(),
                verifier.getValue(),
                expiry.toString(),
                redirectUri.toString()));
    }

    private static Attempt open(String sealed, Sealer sealer) {
        if (sealed.isEmpty()) {
            throw Failures.rejected(
                    "The browser sent no cookie. The login is too old, or began under another host name.");
        }
        try {
            String[] fields = sealer.open(sealed).orElseThrow().split(" ", -1);
            return new Attempt(
                    fields[0],
                    new State(fields[1]),
                    new Nonce(fields[2]),
                    new CodeVerifier(fields[3]),
                    Instant.parse(fields[4]),
                    URI.create(fields[5]));
        } catch (RuntimeException unreadable) {
            throw Failures.rejected("The browser's cookie was not sealed by this server.");
        }
    }
}
