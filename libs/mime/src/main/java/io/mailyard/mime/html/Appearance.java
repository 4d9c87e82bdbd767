package io.mailyard.mime.html;

import org.jsoup.nodes.Element;

/**
 * What an element hands down to its children, and they may override. Templates rely on that: a wrapper of font size 0
 * removes the gaps between columns that set a size of their own.
 */
record Appearance(boolean visible, double fontSize, Colour colour, Colour background, boolean keepsSpace) {
    private static final double NORMAL_SIZE = 16;
    private static final double SMALLEST_LEGIBLE = 3;

    static final Appearance PAGE = new Appearance(true, NORMAL_SIZE, Colour.BLACK, Colour.WHITE, false);

    boolean showsText() {
        return visible && fontSize >= SMALLEST_LEGIBLE && !colour.vanishesOn(background);
    }

    Appearance inside(Element element, Style style, boolean quirks) {
        // With no doctype, a table does not inherit its font size.
        double inheritedSize = quirks && element.nameIs("table") ? NORMAL_SIZE : fontSize;
        return new Appearance(
                switch (style.get("visibility")) {
                    case "hidden", "collapse" -> false;
                    case "visible" -> true;
                    default -> visible;
                },
                fontSize(style.get("font-size"), inheritedSize),
                colour(style),
                background(style),
                switch (style.get("white-space")) {
                    case "pre", "pre-wrap", "pre-line", "break-spaces" -> true;
                    case "normal", "nowrap" -> false;
                    default -> keepsSpace;
                });
    }

    private static double fontSize(String value, double inherited) {
        return switch (value) {
            case "", "inherit", "unset", "smaller", "larger" -> inherited;
            default -> {
                double size = Lengths.pixels(value, inherited);
                yield Double.isNaN(size) || size < 0 ? NORMAL_SIZE : size;
            }
        };
    }

    private Colour colour(Style style) {
        // Gradient lettering is transparent text that its background shows through.
        if (style.get("background-clip").equals("text")) {
            return Colour.UNKNOWN;
        }
        return switch (style.get("color")) {
            case "", "inherit", "unset", "currentcolor" -> colour;
            default -> Colour.parse(style.get("color"));
        };
    }

    private Colour background(Style style) {
        if (style.get("background-image").contains("(")) {
            return Colour.UNKNOWN;
        }
        return switch (style.get("background-color")) {
            case "", "inherit", "unset", "initial" -> background;
            default -> Colour.parse(style.get("background-color")).over(background);
        };
    }
}
