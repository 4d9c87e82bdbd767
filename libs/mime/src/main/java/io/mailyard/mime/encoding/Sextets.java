package io.mailyard.mime.encoding;

import java.util.Arrays;

/** Gathers six-bit groups into bytes. A byte is out as soon as it is whole, so padding is never needed. */
final class Sextets {
    private static final byte[] BASE64 = new byte[128];

    static {
        String alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
        Arrays.fill(BASE64, (byte) -1);
        for (int value = 0; value < alphabet.length(); value++) {
            BASE64[alphabet.charAt(value)] = (byte) value;
        }
    }

    private int bits;
    private int count;

    /** The value of a base64 digit, or -1. */
    static int valueOf(int digit) {
        return digit >= 0 && digit < BASE64.length ? BASE64[digit] : -1;
    }

    /** Returns the byte that this group completes, or -1. */
    int add(int sextet) {
        bits = (bits << 6) | sextet;
        count += 6;
        if (count < 8) {
            return -1;
        }
        count -= 8;
        return (bits >> count) & 0xff;
    }

    void reset() {
        count = 0;
    }
}
