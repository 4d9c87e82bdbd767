package io.mailyard.auth.oauth;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.JWT;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.claims.IDTokenClaimsSet;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Validates one provider's ID tokens (OpenID Connect Core section 3.1.3.7). It blocks while it fetches keys. */
final class IdTokens {
    /** Public keys only: no unsigned token, and none under a shared secret. */
    private static final Set<JWSAlgorithm> ALGORITHMS = Stream.concat(
                    JWSAlgorithm.Family.RSA.stream(), JWSAlgorithm.Family.EC.stream())
            .collect(Collectors.toUnmodifiableSet());

    private final IDTokenValidator validator;
    private final ClientID us;

    IdTokens(OauthSettings.Registration registration, JWKSource<SecurityContext> keys) {
        this.us = registration.clientId();
        this.validator = new IDTokenValidator(
                registration.issuer(), us, new JWSVerificationKeySelector<>(ALGORITHMS, keys), null);
    }

    IDTokenClaimsSet validate(JWT token, Nonce nonce) {
        try {
            IDTokenClaimsSet claims = validator.validate(token, nonce);
            checkIssuedToUs(claims);
            // Core section 2. It goes into an index.
            if (!claims.getSubject().getValue().matches("\\P{Cc}{1,255}")) {
                throw Failures.rejected("The ID token's subject is over 255 characters, or has a control character.");
            }
            return claims;
        } catch (KeySourceException e) {
            throw Failures.unavailable("Fetching the provider's keys", e);
        } catch (BadJOSEException | JOSEException e) {
            throw Failures.rejected("The ID token is not valid: " + e.getMessage());
        }
    }

    // The validator is content when we are one audience among several.
    private void checkIssuedToUs(IDTokenClaimsSet claims) {
        String party = claims.getStringClaim(IDTokenClaimsSet.AZP_CLAIM_NAME);
        if (party == null ? claims.getAudience().size() > 1 : !party.equals(us.getValue())) {
            throw Failures.rejected("The ID token was issued to another client.");
        }
    }
}
