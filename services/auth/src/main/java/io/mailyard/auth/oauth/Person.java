package io.mailyard.auth.oauth;

import com.nimbusds.openid.connect.sdk.claims.ClaimsSet;
import io.mailyard.address.Address;
import io.mailyard.address.AddressException;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Whom a provider vouches for. Only the issuer and the subject together name them (OpenID Connect Core section 5.7).
 *
 * @param email present if the provider has verified it
 */
record Person(String issuer, String subject, Optional<String> email) {
    static Optional<String> verifiedEmail(ClaimsSet claims) {
        String email = claims.getStringClaim("email");
        // Microsoft Entra has xms_edov in place of the standard's claim. Some providers write the flag as a string.
        boolean verified = Stream.of("email_verified", "xms_edov")
                .map(claims::getClaim)
                .map(String::valueOf)
                .anyMatch("true"::equals);
        if (email == null || !verified) {
            return Optional.empty();
        }
        try {
            return Optional.of(Address.parse(email).toString().toLowerCase(Locale.ROOT));
        } catch (AddressException notAnAddress) {
            return Optional.empty();
        }
    }
}
