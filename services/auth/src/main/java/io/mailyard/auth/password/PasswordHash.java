package io.mailyard.auth.password;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.secrets.Secrets;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;

/** Argon2id, in the PHC string format. A hash names its own costs, so they can rise without a migration. */
final class PasswordHash {
    // OWASP's minimum: 19 MiB, two passes, one lane.
    private static final int MEMORY_KIB = 19_456;
    private static final int PASSES = 2;
    private static final Pattern FORMAT = Pattern.compile("\\$argon2id\\$v=19\\$m=(\\d+),t=(\\d+),p=1\\$(.+)\\$.+");
    private static final SecureRandom RANDOM = new SecureRandom();

    /** Costs what a real hash costs to check, and no password matches it. */
    static final String OF_NOTHING = "$argon2id$v=19$m=" + MEMORY_KIB + ",t=" + PASSES + ",p=1$bm8gYWNjb3VudA$-";

    private PasswordHash() {}

    static String of(String password) {
        byte[] salt = new byte[16];
        RANDOM.nextBytes(salt);
        return of(password, MEMORY_KIB, PASSES, salt);
    }

    static boolean matches(String password, String stored) {
        Matcher parts = FORMAT.matcher(stored);
        return parts.matches()
                && Secrets.same(
                        stored,
                        of(
                                password,
                                Integer.parseInt(parts.group(1)),
                                Integer.parseInt(parts.group(2)),
                                Base64.getDecoder().decode(parts.group(3))));
    }

    private static String of(String password, int memory, int passes, byte[] salt) {
        Argon2BytesGenerator argon = new Argon2BytesGenerator();
        argon.init(new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
                .withMemoryAsKB(memory)
                .withIterations(passes)
                .withParallelism(1)
                .withSalt(salt)
                .build());
        byte[] hash = new byte[32];
        // Keyboards differ in how they compose "é".
        argon.generateBytes(Normalizer.normalize(password, Normalizer.Form.NFKC).getBytes(UTF_8), hash);
        Base64.Encoder base64 = Base64.getEncoder().withoutPadding();
        return "$argon2id$v=19$m=" + memory + ",t=" + passes + ",p=1$" + base64.encodeToString(salt) + "$"
                + base64.encodeToString(hash);
    }
}
