package io.mailyard.mime.html;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import org.jsoup.nodes.Comment;
import org.jsoup.nodes.Document.QuirksMode;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.NodeFilter;

/** Walks a document and writes what shows of it. */
final class TextRenderer implements NodeFilter {
    private static final Set<String> NEVER_SHOWN =
            Set.of("head", "title", "style", "script", "template", "iframe", "noembed", "noframes", "datalist", "desc");
    private static final Set<String> PARAGRAPHS =
            Set.of("p", "h1", "h2", "h3", "h4", "h5", "h6", "blockquote", "pre", "hr");
    private static final Set<String> LINES = Set.of(
            "div",
            "table",
            "tr",
            "caption",
            "ul",
            "ol",
            "li",
            "dl",
            "dt",
            "dd",
            "center",
            "address",
            "section",
            "article",
            "header",
            "footer",
            "main",
            "nav",
            "aside",
            "figure",
            "figcaption",
            "form",
            "fieldset",
            "details",
            "summary",
            "option");

    /** An open element. */
    private static final class Frame {
        final Appearance appearance;
        final int lineBreaks;
        int textStart;
        int items;

        Frame(Appearance appearance, int lineBreaks) {
            this.appearance = appearance;
            this.lineBreaks = lineBreaks;
        }
    }

    private final StyleSheet styles;
    private final boolean quirks;
    private final Deque<Frame> open = new ArrayDeque<>();
    private final TextLayout layout;
    private final LinkListener links;
    private int openLinks;
    private int pictureAt = -1;
    private int deepest;

    TextRenderer(StyleSheet styles, QuirksMode mode, TextLayout layout, LinkListener links) {
        this.links = links;
        this.layout = layout;
        this.styles = styles;
        quirks = mode == QuirksMode.quirks;
        open.push(new Frame(Appearance.PAGE, 0));
    }

    int deepest() {
        return deepest;
    }

    @Override
    public FilterResult head(Node node, int depth) {
        Frame parent = open.element();
        if (node instanceof TextNode text && parent.appearance.showsText()) {
            layout.write(text.getWholeText(), parent.appearance.keepsSpace());
        } else if (node instanceof TextNode text && text.isBlank()) {
            // The space between two buttons, in a wrapper of font size 0, is all that keeps their words apart.
            layout.space();
        } else if (node instanceof Comment comment && parent.appearance.visible()) {
            links.comment(comment.getData(), layout.length());
        } else if (node instanceof Element element) {
            deepest = Math.max(deepest, depth);
            Style style = styles.styleOf(element);
            if (NEVER_SHOWN.contains(element.normalName()) || style.hidesElement()) {
                return FilterResult.SKIP_ENTIRELY;
            }
            Frame frame = new Frame(parent.appearance.inside(element, style, quirks), lineBreaks(element, style));
            enter(element, frame, parent);
            frame.textStart = layout.length();
            open.push(frame);
        }
        return FilterResult.CONTINUE;
    }

    @Override
    public FilterResult tail(Node node, int depth) {
        if (node instanceof Element element) {
            Frame frame = open.pop();
            switch (element.normalName()) {
                case "a" -> endLink(element, frame);
                case "blockquote" -> layout.quote(-1);
                case "li" -> layout.marker("");
                case "td", "th" -> layout.space();
                default -> {}
            }
            layout.breakLines(frame.lineBreaks);
        }
        return FilterResult.CONTINUE;
    }

    private void enter(Element element, Frame frame, Frame parent) {
        layout.breakLines(frame.lineBreaks);
        switch (element.normalName()) {
            case "a" -> {
                openLinks++;
                pictureAt = -1;
            }
            case "br" -> layout.newLine();
            case "blockquote" -> layout.quote(1);
            case "li" -> layout.marker(isNumbered(element) ? ++parent.items + ". " : "- ");
            case "img" -> picture(element, frame);
            default -> {}
        }
    }

    /** Alternative text is not on the screen, so it is used only where it is a link's label. */
    private void picture(Element image, Frame frame) {
        boolean trackingPixel =
                image.attr("width").matches("[01](px)?") || image.attr("height").matches("[01](px)?");
        if (openLinks > 0 && frame.appearance.visible() && !trackingPixel) {
            layout.space();
            layout.write(image.attr("alt"), false);
            layout.space();
            pictureAt = layout.length();
        }
    }

    private void endLink(Element anchor, Frame frame) {
        openLinks--;
        if (layout.length() > frame.textStart || pictureAt >= frame.textStart) {
            links.shown(anchor, frame.textStart, layout);
        }
    }

    private static boolean isNumbered(Element item) {
        Element list = item.parent();
        return list != null && list.nameIs("ol");
    }

    private static int lineBreaks(Element element, Style style) {
        if (PARAGRAPHS.contains(element.normalName())) {
            return 2;
        }
        String display = style.get("display");
        return display.equals("block") || (LINES.contains(element.normalName()) && !display.equals("inline")) ? 1 : 0;
    }
}
