package io.mailyard.mime.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One CSS property that bears on whether text shows, in lower case, with shorthands taken apart. */
record Declaration(String property, String value, boolean important) {
    private static final int MAX_VALUE = 200;
    private static final Set<String> RELEVANT = Set.of(
            "display",
            "visibility",
            "opacity",
            "font-size",
            "color",
            "background-color",
            "background-image",
            "background-clip",
            "white-space",
            "overflow",
            "overflow-x",
            "overflow-y",
            "width",
            "height",
            "max-width",
            "max-height",
            "position",
            "left",
            "top",
            "right",
            "margin-left",
            "margin-top",
            "text-indent",
            "clip",
            "clip-path",
            "transform");
    private static final Pattern DECLARATION =
            Pattern.compile("(?<![^;])\\s*+(?:-webkit-)?([a-z-]++)\\s*+:([^;!]*+)(!\\s*+important)?");
    private static final Pattern FONT_SIZE = Pattern.compile("(?<!\\S)(0|[\\d.]++[a-z%]++)(?![^\\s/])");

    static List<Declaration> parseAll(String css) {
        List<Declaration> declarations = new ArrayList<>();
        Matcher found = DECLARATION.matcher(withoutComments(css).toLowerCase(Locale.ROOT));
        while (found.find()) {
            String property = found.group(1);
            String whole = found.group(2).strip();
            String value = whole.substring(0, Math.min(whole.length(), MAX_VALUE));
            boolean important = found.group(3) != null;
            if (property.equals("background")) {
                boolean picture = value.contains("url(") || value.contains("gradient(");
                declarations.add(new Declaration("background-image", picture ? "url()" : "none", important));
                declarations.add(new Declaration("background-color", colourOf(value), important));
            } else if (property.equals("font")) {
                Matcher size = FONT_SIZE.matcher(value);
                String fallback = value.equals("inherit") ? value : "medium";
                declarations.add(new Declaration("font-size", size.find() ? size.group(1) : fallback, important));
            } else if (RELEVANT.contains(property) && !value.isEmpty()) {
                declarations.add(new Declaration(property, value, important));
            }
        }
        return declarations;
    }

    static String withoutComments(String css) {
        StringBuilder kept = new StringBuilder();
        int at = 0;
        for (int open = css.indexOf("/*"); open >= 0; open = css.indexOf("/*", at)) {
            kept.append(css, at, open).append(' ');
            int close = css.indexOf("*/", open + 2);
            at = close < 0 ? css.length() : close + 2;
        }
        return at == 0 ? css : kept.append(css, at, css.length()).toString();
    }

    private static String colourOf(String background) {
        return background
                .replaceAll("\\b(?:none|(?:no-)?repeat|scroll|center|top|left)\\b", "")
                .strip();
    }
}
