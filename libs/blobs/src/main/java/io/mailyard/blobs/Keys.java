package io.mailyard.blobs;

import java.util.regex.Pattern;

/** A key is safe as a file's name and in a URL. */
final class Keys {
    private static final Pattern KEY = Pattern.compile("[0-9a-z-]{2,64}");

    private Keys() {}

    static boolean isKey(String text) {
        return KEY.matcher(text).matches();
    }

    static String check(String key) {
        if (!isKey(key)) {
            throw new IllegalArgumentException("A blob key is 2 to 64 lower-case letters, digits and hyphens");
        }
        return key;
    }
}
