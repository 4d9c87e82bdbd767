package io.mailyard.gateway.api.mailpit;

import io.mailyard.gateway.core.caught.CaughtMails;
import io.mailyard.proto.mailbox.CaughtTerm;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Mailpit's ids are 22 letters and digits. Ours spell a UUID in base 62. */
final class MailpitIds {
    private static final String DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    private static final BigInteger BASE = BigInteger.valueOf(DIGITS.length());
    private static final int LENGTH = 22;

    private MailpitIds() {}

    static String of(String uuid) {
        BigInteger rest = new BigInteger(uuid.replace("-", ""), 16);
        StringBuilder id = new StringBuilder();
        while (id.length() < LENGTH) {
            id.append(DIGITS.charAt(rest.mod(BASE).intValue()));
            rest = rest.divide(BASE);
        }
        return id.reverse().toString();
    }

    /** What is no id names no mail. */
    static List<CaughtTerm> terms(List<String> ids) {
        return CaughtMails.withIds(ids.stream().flatMap(id -> parse(id).stream()));
    }

    static Optional<UUID> parse(String id) {
        if (!id.matches("[0-9A-Za-z]{" + LENGTH + "}")) {
            return Optional.empty();
        }
        BigInteger value = BigInteger.ZERO;
        for (int i = 0; i < LENGTH; i++) {
            value = value.multiply(BASE).add(BigInteger.valueOf(DIGITS.indexOf(id.charAt(i))));
        }
        return value.bitLength() > 128
                ? Optional.empty()
                : Optional.of(new UUID(value.shiftRight(64).longValue(), value.longValue()));
    }
}
