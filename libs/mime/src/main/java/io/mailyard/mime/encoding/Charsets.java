package io.mailyard.mime.encoding;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/** Turns bytes into text. The label is believed unless the bytes contradict it, since it is often absent or wrong. */
public final class Charsets {
    private static final int DETECTOR_SAMPLE = 16 * 1024;
    /** Fewer high bytes than this, in an East Asian charset, can be valid UTF-8 by chance. */
    private static final int BEYOND_CHANCE = 12;

    private Charsets() {}

    /** The result has no NUL, lone surrogate or byte order mark. */
    public static String decode(byte[] bytes, String label) {
        ByteProfile profile = ByteProfile.of(bytes);
        String latin = profile.isUtf8() ? null : LatinTables.decode(bytes, label);
        if (latin != null) {
            return storable(latin);
        }
        String text = profile.high() == 0 && CharsetLabels.isUtf7(label)
                ? Utf7.decode(bytes)
                : new String(bytes, choose(bytes, profile, CharsetLabels.find(label)));
        return storable(text.startsWith("\ufeff") ? text.substring(1) : text);
    }

    /** As {@link #decode(byte[], String)}, for header bytes that are held a char for each. */
    public static String decode(String octets, String label) {
        for (int i = 0; i < octets.length(); i++) {
            char octet = octets.charAt(i);
            if (octet > 0x7f || octet == 0x1b || octet == 0) {
                // The label is borrowed from a body. A header is never in UTF-16, whatever the body is in.
                return decode(octets.getBytes(ISO_8859_1), isWide(CharsetLabels.find(label)) ? "" : label);
            }
        }
        return octets;
    }

    /** Removes what PostgreSQL and protobuf refuse: NUL, and half a surrogate pair. */
    public static String storable(String text) {
        int clean = 0;
        while (clean < text.length() && text.charAt(clean) != 0 && !Character.isSurrogate(text.charAt(clean))) {
            clean++;
        }
        if (clean == text.length()) {
            return text;
        }
        StringBuilder kept = new StringBuilder(text.length());
        text.codePoints()
                .filter(c -> c != 0)
                .forEach(c -> kept.appendCodePoint(Character.getType(c) == Character.SURROGATE ? 0xfffd : c));
        return kept.toString();
    }

    private static Charset choose(byte[] bytes, ByteProfile profile, @Nullable Charset declared) {
        if (startsWith(bytes, 0xfe, 0xff) || startsWith(bytes, 0xff, 0xfe)) {
            return declared != null && declared.name().contains("32") ? declared : UTF_16;
        }
        if (declared != null && isWide(declared)) {
            if (!profile.hasNul() && profile.isUtf8() && bytes.length >= BEYOND_CHANCE) {
                return UTF_8;
            }
            return declared.equals(UTF_16LE) && bytes.length > 0 && bytes[0] == 0 ? UTF_16BE : declared;
        }
        if (profile.high() == 0) {
            if (declared != null && declared.name().contains("2022")) {
                return declared;
            }
            return profile.shiftsToJis() ? Objects.requireNonNull(CharsetLabels.find("iso-2022-jp")) : ISO_8859_1;
        }
        if (declared == null || declared.equals(UTF_8)) {
            return profile.isMostlyUtf8() ? UTF_8 : guess(bytes, profile);
        }
        if (profile.isUtf8() && (profile.high() >= BEYOND_CHANCE || isSingleByte(declared))) {
            return UTF_8;
        }
        // Latin-1 and ASCII are the labels that software writes when it does not know.
        boolean doubtful = declared.equals(CharsetLabels.WESTERN) && profile.inRuns() * 2L > profile.high();
        if (!doubtful && fits(bytes, profile, declared)) {
            return declared;
        }
        return profile.isUtf8() ? UTF_8 : guess(bytes, profile);
    }

    private static boolean fits(byte[] bytes, ByteProfile profile, Charset charset) {
        long errors =
                new String(bytes, charset).chars().filter(c -> c == 0xfffd).count();
        return errors * 4 < profile.high();
    }

    private static Charset guess(byte[] bytes, ByteProfile profile) {
        if (profile.looksLatin() && profile.high() < BEYOND_CHANCE) {
            return LatinGuess.of(bytes);
        }
        int first = 0;
        while (bytes[first] >= 0) {
            first++;
        }
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(bytes, first, Math.min(bytes.length - first, DETECTOR_SAMPLE));
        detector.dataEnd();
        Charset detected = CharsetLabels.find(Objects.requireNonNullElse(detector.getDetectedCharset(), ""));
        // The detector takes a short Western text for Cyrillic, and Big5 or Shift JIS can look Latin by their runs.
        if (detected == null || (profile.looksLatin() && isSingleByte(detected))) {
            return LatinGuess.of(bytes);
        }
        return detected;
    }

    private static boolean isWide(@Nullable Charset charset) {
        return charset != null
                && (charset.name().contains("UTF-16") || charset.name().contains("UTF-32"));
    }

    private static boolean isSingleByte(Charset charset) {
        return charset.canEncode() && charset.newEncoder().maxBytesPerChar() == 1;
    }

    private static boolean startsWith(byte[] bytes, int first, int second) {
        return bytes.length > 1 && (bytes[0] & 0xff) == first && (bytes[1] & 0xff) == second;
    }
}
