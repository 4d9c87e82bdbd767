package io.mailyard.mime.html;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** CSS lengths and numbers. What is not understood is NaN, which fails every comparison and so hides nothing. */
final class Lengths {
    private static final double ROOT_FONT_SIZE = 16;
    private static final Pattern LENGTH = Pattern.compile("([+-]?(?:\\d++(?:\\.\\d++)?|\\.\\d++))([a-z%]*+)");

    private Lengths() {}

    /** @param whole what 100% or 1em comes to */
    static double pixels(String value, double whole) {
        if (value.isEmpty()) {
            return Double.NaN;
        }
        Matcher length = LENGTH.matcher(value);
        if (!length.matches()) {
            return Double.NaN;
        }
        double number = Double.parseDouble(length.group(1));
        return switch (length.group(2)) {
            case "", "px" -> number;
            case "pt" -> number * 4 / 3;
            case "em" -> number * whole;
            case "%" -> number * whole / 100;
            case "rem", "pc" -> number * ROOT_FONT_SIZE;
            case "in" -> number * 96;
            case "cm" -> number * 96 / 2.54;
            case "mm" -> number * 96 / 25.4;
            default -> number == 0 ? 0 : Double.NaN;
        };
    }
}
