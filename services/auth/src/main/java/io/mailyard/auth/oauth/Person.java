package io.mailyard.auth.oauth;

import com.nimbusds.openid.connect.sdk.claims.ClaimsSet;
import io.mailyard.address.Address;
import io.mailyard.address.AddressException;
import java.util.Locale;
import java.util.Optional;

/**
 * Whom a provider vouches for. Only the issuer and the subject together name them (OpenID Connect Core section 5.7).
 *
 * @param email present if the provider has verified it
 */
record Person(String issuer, String subject, Optional<String> email) {
    static Optional<String> verifiedEmail(ClaimsSet claims) {
        String email = claims.getStringClaim("email");
        // Some providers write the flag as a string.
        if (email == null || !String.valueOf(claims.getClaim("email_verified")).equals("true")) {
            return Optional.empty();
        }
        try {
            return Optional.of(Address.parse(email).toString().toLowerCase(Locale.ROOT));
        } catch (AddressException notAnAddress) {
            return Optional.empty();
        }
    }
}
