package io.mailyard.mime.html;

import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A CSS colour, known well enough to tell whether text can be read on it.
 *
 * @param rgb -1 for a colour that is known only by its spelling
 */
record Colour(int rgb, double alpha, String spelling) {
    static final Colour BLACK = new Colour(0x000000, 1, "");
    static final Colour WHITE = new Colour(0xffffff, 1, "");
    /** A picture or a blend, against which any text may be legible. */
    static final Colour UNKNOWN = new Colour(-1, 1, "");

    static final double FAINTEST_VISIBLE = 0.05;
    private static final int SMALLEST_CONTRAST = 8;

    private static final Pattern HEX = Pattern.compile("#?(\\p{XDigit}{3,4}|\\p{XDigit}{6}|\\p{XDigit}{8})");
    private static final Pattern FUNCTION =
            Pattern.compile("(rgb|hsl)a?\\( *+([^ ,/)]++)[ ,]++([^ ,/)]++)[ ,]++([^ ,/)]++)[ ,/]*+([^ ,/)]*+) *+\\)");
    private static final Map<String, String> NAMES = Map.ofEntries(
            Map.entry("transparent", "0000"),
            Map.entry("black", "000"),
            Map.entry("white", "fff"),
            Map.entry("snow", "fffafa"),
            Map.entry("ghostwhite", "f8f8ff"),
            Map.entry("whitesmoke", "f5f5f5"),
            Map.entry("silver", "c0c0c0"),
            Map.entry("gray", "808080"),
            Map.entry("grey", "808080"),
            Map.entry("red", "f00"),
            Map.entry("green", "008000"),
            Map.entry("blue", "00f"),
            Map.entry("navy", "000080"),
            Map.entry("yellow", "ff0"));

    static Colour parse(String value) {
        Matcher hex = HEX.matcher(NAMES.getOrDefault(value, value));
        if (hex.matches()) {
            String digits =
                    hex.group(1).length() > 4 ? hex.group(1) : hex.group(1).replaceAll("\\p{XDigit}", "$0$0");
            double alpha = digits.length() == 8 ? HexFormat.fromHexDigits(digits, 6, 8) / 255.0 : 1;
            return new Colour(HexFormat.fromHexDigits(digits, 0, 6), alpha, "");
        }
        Matcher function = FUNCTION.matcher(value);
        if (!function.matches()) {
            return new Colour(-1, 1, value);
        }
        double alpha = function.group(5).isEmpty() ? 1 : Lengths.pixels(function.group(5), 1);
        return new Colour(function.group(1).equals("rgb") ? rgb(function) : greyOfHsl(function), alpha, value);
    }

    /** This colour as a background in front of another. */
    Colour over(Colour behind) {
        if (alpha < FAINTEST_VISIBLE) {
            return behind;
        }
        return alpha >= 1 ? this : UNKNOWN;
    }

    boolean vanishesOn(Colour background) {
        if (alpha < FAINTEST_VISIBLE) {
            return true;
        }
        if (rgb < 0 || background.rgb < 0) {
            return !spelling.isEmpty() && spelling.equals(background.spelling);
        }
        for (int shift = 0; shift < 24; shift += 8) {
            if (Math.abs(((rgb >> shift) & 0xff) - ((background.rgb >> shift) & 0xff)) >= SMALLEST_CONTRAST) {
                return false;
            }
        }
        return true;
    }

    private static int rgb(Matcher function) {
        int rgb = 0;
        for (int group = 2; group <= 4; group++) {
            double channel = Lengths.pixels(function.group(group), 255);
            if (Double.isNaN(channel)) {
                return -1;
            }
            rgb = (rgb << 8) | clamp(channel);
        }
        return rgb;
    }

    private static int greyOfHsl(Matcher function) {
        double lightness = Lengths.pixels(function.group(4), 255);
        boolean grey = Lengths.pixels(function.group(3), 1) == 0 || lightness <= 0 || lightness >= 255;
        return grey && function.group(4).endsWith("%") ? clamp(lightness) * 0x010101 : -1;
    }

    private static int clamp(double channel) {
        return (int) Math.max(0, Math.min(255, channel));
    }
}
