package io.mailyard.domains;

import io.mailyard.async.Unis;
import io.mailyard.lifecycle.BackgroundLoop;
import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Makes the DKIM keys of domains that have none, so that an account with many need not wait for all in one request. */
@Singleton
final class MissingKeySweep extends BackgroundLoop {
    private static final Duration EVERY = Duration.ofHours(1);

    private final SigningKeys keys;

    MissingKeySweep(SigningKeys keys) {
        super("dkim-keys", Duration.ofSeconds(20), EVERY);
        this.keys = keys;
    }

    @Override
    protected Duration turn() {
        Unis.await(keys.claimsWithoutKey()).forEach(claim -> {
            try {
                Unis.await(keys.ofClaim(claim));
            } catch (RuntimeException e) {
                Log.warnf("A DKIM key could not be made, and will be tried again: %s", e);
            }
        });
        return EVERY;
    }
}
