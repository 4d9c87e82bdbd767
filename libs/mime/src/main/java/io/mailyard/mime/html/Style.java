package io.mailyard.mime.html;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/** The declarations that win for one element. */
final class Style {
    private static final double OFF_SCREEN = -900;
    private static final double SCREEN = 1000;
    private static final Pattern CLIPPED_AWAY =
            Pattern.compile("rect\\((?:[ ,]*+[01](?:px)?){4} *+\\)|inset\\((?:50|100)%\\)|circle\\(0(?:px|%)?\\)");
    private static final Pattern SCALED_AWAY = Pattern.compile("scale[xy]?\\( *+0(?:\\.0++)? *+[,)]");

    private final Map<String, Declaration> winners = new HashMap<>();

    /** Starts from the browser's defaults and the HTML attributes, which any CSS overrides. */
    Style(Element element) {
        boolean closedDialog = element.nameIs("dialog") && !element.hasAttr("open");
        hint("display", element.hasAttr("hidden") || closedDialog ? "none" : "");
        switch (element.normalName()) {
            case "a" -> hint("color", element.hasAttr("href") ? "#00e" : "");
            case "pre", "textarea" -> hint("white-space", "pre");
            case "font" -> {
                hint("color", element.attr("color"));
                hint("font-size", element.hasAttr("size") ? "medium" : "");
            }
            case "body", "table", "tbody", "thead", "tfoot", "tr", "td", "th" -> {
                hint("color", element.nameIs("body") ? element.attr("text") : "");
                hint("background-color", element.attr("bgcolor"));
                hint("background-image", element.attr("background").isBlank() ? "" : "url()");
            }
            default -> {}
        }
    }

    /** Call in order of rising precedence. */
    void apply(List<Declaration> declarations) {
        for (Declaration declaration : declarations) {
            winners.merge(
                    declaration.property(),
                    declaration,
                    (earlier, later) -> earlier.important() && !later.important() ? earlier : later);
        }
    }

    String get(String property) {
        Declaration winner = winners.get(property);
        return winner == null ? "" : winner.value();
    }

    /** Whether the element is out of sight in a way that no descendant can undo. */
    boolean hidesElement() {
        return !winners.isEmpty()
                && (get("display").equals("none")
                        || Lengths.pixels(get("opacity"), 1) < Colour.FAINTEST_VISIBLE
                        || isCollapsed()
                        || isOffScreen()
                        || CLIPPED_AWAY.matcher(get("clip")).matches()
                        || CLIPPED_AWAY.matcher(get("clip-path")).matches()
                        || SCALED_AWAY.matcher(get("transform")).find());
    }

    /** Content spills out of a box of no size unless its overflow is cut off. */
    private boolean isCollapsed() {
        return (cutsOff("overflow-y") && (pixels("height") <= 1 || pixels("max-height") <= 1))
                || (cutsOff("overflow-x") && (pixels("width") <= 1 || pixels("max-width") <= 1));
    }

    private boolean cutsOff(String axis) {
        String overflow = get(axis).isEmpty() ? get("overflow") : get(axis);
        return !overflow.isEmpty() && !overflow.equals("visible");
    }

    private boolean isOffScreen() {
        boolean positioned = !get("position").isEmpty() && !get("position").equals("static");
        return (positioned
                        && (pixels("left") < OFF_SCREEN || pixels("top") < OFF_SCREEN || pixels("right") > 5 * SCREEN))
                || pixels("text-indent") < OFF_SCREEN
                || pixels("margin-left") < OFF_SCREEN
                || pixels("margin-top") < OFF_SCREEN;
    }

    private double pixels(String property) {
        String value = get(property);
        return Lengths.pixels(value, value.endsWith("%") ? SCREEN : 16);
    }

    private void hint(String property, String value) {
        if (!value.isBlank()) {
            winners.put(property, new Declaration(property, value.strip().toLowerCase(Locale.ROOT), false));
        }
    }
}
