package io.mailyard.senders.dkim;

import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.PublicKey;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.X509EncodedKeySpec;
import java.util.Arrays;
import java.util.HexFormat;

/** The algorithms that may sign. RFC 8301 has withdrawn rsa-sha1, and RFC 8463 has added Ed25519. */
enum Algorithm {
    RSA("rsa"),
    ED25519("ed25519");

    private static final int MIN_RSA_BITS = 1024;
    private static final int MAX_RSA_BITS = 8192;
    private static final String RSA_IDENTIFIER = "300d06092a864886f70d0101010500";
    private static final String ED25519_IDENTIFIER = "300506032b6570";

    final String keyType;

    Algorithm(String keyType) {
        this.keyType = keyType;
    }

    static Algorithm named(String name) throws DkimPermError {
        return Arrays.stream(values())
                .filter(algorithm -> name.equalsIgnoreCase(algorithm.keyType + "-sha256"))
                .findFirst()
                .orElseThrow(() -> new DkimPermError("An unknown or withdrawn algorithm"));
    }

    static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256.", e);
        }
    }

    PublicKey key(byte[] published) throws DkimPermError {
        try {
            return this == RSA ? rsaKey(published) : decode("Ed25519", keyInfo(ED25519_IDENTIFIER, published));
        } catch (GeneralSecurityException e) {
            throw new DkimPermError("A malformed key");
        }
    }

    boolean verifies(PublicKey key, byte[] signed, byte[] signature) {
        try {
            Signature verifier = Signature.getInstance(this == RSA ? "SHA256withRSA" : "Ed25519");
            verifier.initVerify(key);
            // RFC 8463 section 3: Ed25519 signs the hash, not the text.
            verifier.update(this == RSA ? signed : sha256().digest(signed));
            return verifier.verify(signature);
        } catch (GeneralSecurityException wrongShape) {
            return false;
        }
    }

    /** RFC 6376 asks for a bare RSAPublicKey and shows a SubjectPublicKeyInfo, so both are published. */
    private static PublicKey rsaKey(byte[] published) throws GeneralSecurityException, DkimPermError {
        PublicKey key;
        try {
            key = decode("RSA", published);
        } catch (InvalidKeySpecException bare) {
            key = decode("RSA", keyInfo(RSA_IDENTIFIER, published));
        }
        int bits = ((RSAPublicKey) key).getModulus().bitLength();
        if (bits < MIN_RSA_BITS || bits > MAX_RSA_BITS) {
            throw new DkimPermError("An RSA key of " + bits + " bits");
        }
        return key;
    }

    private static PublicKey decode(String algorithm, byte[] keyInfo) throws GeneralSecurityException {
        return KeyFactory.getInstance(algorithm).generatePublic(new X509EncodedKeySpec(keyInfo));
    }

    /** Wraps a bare key in a SubjectPublicKeyInfo (RFC 5280 section 4.1), the one form that the JDK reads. */
    private static byte[] keyInfo(String identifier, byte[] key) {
        HexFormat hex = HexFormat.of();
        return hex.parseHex(der("30", identifier + der("03", "00" + hex.formatHex(key))));
    }

    private static String der(String tag, String content) {
        int length = content.length() / 2;
        String size = length < 0x100
                ? HexFormat.of().toHexDigits((byte) length)
                : HexFormat.of().toHexDigits((short) length);
        return tag + (length < 0x80 ? "" : length < 0x100 ? "81" : "82") + size + content;
    }
}
