package io.mailyard.domains;

import io.mailyard.secrets.Sealer;
import io.mailyard.secrets.Secrets;
import java.security.Key;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/**
 * A DKIM key as it is stored.
 *
 * @param publicKey base64, as the p= tag has it
 */
record SigningKey(String selector, String publicKey, String sealedPrivateKey) {
    /** Computes for some tenths of a second. */
    static SigningKey generate(Sealer sealer) throws NoSuchAlgorithmException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
        generator.initialize(2048);
        KeyPair pair = generator.generateKeyPair();
        // A selector of its own, so that its record never collides with an earlier owner's or another server's.
        return new SigningKey(
                "mailyard-" + Secrets.random(Secrets.LOWER_CASE_AND_DIGITS, 6),
                base64(pair.getPublic()),
                sealer.seal(base64(pair.getPrivate())));
    }

    private static String base64(Key key) {
        return Base64.getEncoder().encodeToString(key.getEncoded());
    }
}
