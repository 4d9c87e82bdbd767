package io.mailyard.auth.oauth;

import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.oauth2.sdk.GeneralException;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import io.mailyard.model.Refusal;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a provider publishes about itself. It is fetched when a login first needs it, never at the start. */
final class Discovery {
    record Published(OIDCProviderMetadata metadata, IdTokens idTokens) {}

    /** To connect, and again to read. Well under the time-out of the gateway's call, so that the cause gets back. */
    static final int TIMEOUT_MILLIS = 3_000;

    private static final int MAX_KEY_SET_BYTES = 1 << 20;
    private static final Duration KEEP = Duration.ofHours(1);
    /** Logins that queued behind a fetch which failed share its failure, and do not each wait for their own. */
    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(2);

    private final OauthSettings.Registration registration;
    private @Nullable Published published;
    private @Nullable Refusal failure;
    private Instant nextFetch = Instant.MIN;

    Discovery(OauthSettings.Registration registration) {
        this.registration = registration;
    }

    /** Blocks. While a newer answer cannot be had, the last one holds. */
    synchronized Published current() {
        if (Instant.now().isAfter(nextFetch)) {
            try {
                published = fetch();
                nextFetch = Instant.now().plus(KEEP);
            } catch (GeneralException | IOException e) {
                failure = Failures.unavailable("Discovery", e);
                nextFetch = Instant.now().plus(PAUSE_AFTER_FAILURE);
            }
        }
        if (published == null) {
            throw Objects.requireNonNull(failure);
        }
        return published;
    }

    private Published fetch() throws GeneralException, IOException {
        OIDCProviderMetadata metadata =
                OIDCProviderMetadata.resolve(registration.issuer(), TIMEOUT_MILLIS, TIMEOUT_MILLIS);
        if (metadata.getAuthorizationEndpointURI() == null
                || metadata.getTokenEndpointURI() == null
                || metadata.getJWKSetURI() == null) {
            throw new GeneralException("The provider does not offer the code flow.");
        }
        // An unknown key id makes it fetch the keys again. That needs no rate limit: only the provider hands us tokens.
        JWKSource<SecurityContext> keys = JWKSourceBuilder.<SecurityContext>create(
                        metadata.getJWKSetURI().toURL(),
                        new DefaultResourceRetriever(TIMEOUT_MILLIS, TIMEOUT_MILLIS, MAX_KEY_SET_BYTES))
                .refreshAheadCache(false)
                .rateLimited(false)
                .build();
        return new Published(metadata, new IdTokens(registration, keys));
    }
}
