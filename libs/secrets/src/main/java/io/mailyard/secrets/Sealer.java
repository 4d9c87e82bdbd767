package io.mailyard.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.Optional;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** Encrypts secrets that must be read back: AES-256-GCM, stored as base64 of the nonce and the cipher text. */
public final class Sealer {
    private static final int NONCE_BYTES = 12;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final SecretKey.Derived keys;

    public Sealer(SecretKey.Derived keys) {
        this.keys = keys;
    }

    public String seal(String secret) {
        byte[] nonce = new byte[NONCE_BYTES];
        RANDOM.nextBytes(nonce);
        byte[] sealed = apply(Cipher.ENCRYPT_MODE, keys.forWriting(), nonce, secret.getBytes(UTF_8))
                .orElseThrow();
        return Base64.getEncoder()
                .encodeToString(ByteBuffer.allocate(NONCE_BYTES + sealed.length)
                        .put(nonce)
                        .put(sealed)
                        .array());
    }

    /** Empty if it was sealed under another key. */
    public Optional<String> open(String sealed) {
        return keys.all().stream().flatMap(key -> open(key, sealed).stream()).findFirst();
    }

    /** Whether it is as {@link #seal} would write it now. */
    public boolean isCurrent(String sealed) {
        return open(keys.forWriting(), sealed).isPresent();
    }

    private static Optional<String> open(byte[] key, String sealed) {
        byte[] bytes = Base64.getDecoder().decode(sealed);
        return apply(
                        Cipher.DECRYPT_MODE,
                        key,
                        Arrays.copyOf(bytes, NONCE_BYTES),
                        Arrays.copyOfRange(bytes, NONCE_BYTES, bytes.length))
                .map(plain -> new String(plain, UTF_8));
    }

    private static Optional<byte[]> apply(int mode, byte[] key, byte[] nonce, byte[] input) {
        try {
            Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
            cipher.init(mode, new SecretKeySpec(key, "AES"), new GCMParameterSpec(128, nonce));
            return Optional.of(cipher.doFinal(input));
        } catch (AEADBadTagException otherKey) {
            return Optional.empty();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("A sealed secret is damaged", e);
        }
    }
}
