package io.mailyard.mime.html;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/**
 * What a person sees of an HTML document, with the links kept apart from the words.
 *
 * @param anchors in the order of the text
 */
public record RenderedHtml(String text, List<Anchor> anchors) {
    private static final int MAX_ANCHORS = 5000;
    private static final int MAX_OUTLOOK_BLOCKS = 50;
    private static final int MAX_LABEL = 300;
    private static final int MAX_BASE = 2048;
    private static final Pattern FOR_OUTLOOK = Pattern.compile("\\[if [^]!]{0,40}(?:mso|vml)");
    private static final Pattern BUTTON_CLASS = Pattern.compile("btn|button|cta");
    private static final Pattern SCHEME = Pattern.compile("\\s*+[a-zA-Z][\\w+.-]*+:");

    /**
     * A link that shows.
     *
     * @param target resolved against the document's base, and otherwise unchecked
     * @param start where it begins in the page's text
     */
    public record Anchor(String target, String label, int start, int end, Look look) {}

    /** How a link is drawn. */
    public enum Look {
        TEXT,
        BUTTON,
        PICTURE
    }

    public static RenderedHtml of(String html) {
        // The bounds are those of the mail's text, whose parse error has named any that was passed.
        HtmlText converter = new HtmlText(fault -> {});
        Collector page = new Collector();
        String text = converter.render(html, page);
        List<Anchor> anchors = new ArrayList<>();
        for (OutlookBlock block : page.outlookBlocks) {
            Collector inner = new Collector();
            for (Anchor button : inner.anchors(converter.render(block.html(), inner))) {
                anchors.add(new Anchor(button.target(), button.label(), block.at(), block.at(), Look.BUTTON));
            }
        }
        anchors.addAll(page.anchors(text));
        anchors.sort(Comparator.comparingInt(Anchor::start));
        return new RenderedHtml(text, List.copyOf(anchors));
    }

    /** The inside of a conditional comment, which Outlook shows and other readers skip. */
    private record OutlookBlock(String html, int at) {}

    private record Span(String target, int start, int end, Look look) {
        Anchor in(String text) {
            String label = text.substring(start, Math.min(end, start + MAX_LABEL));
            return new Anchor(target, label.replaceAll("\\n[>\\s]*+", " ").strip(), start, end, look);
        }
    }

    private static final class Collector implements LinkListener {
        private final List<Span> spans = new ArrayList<>();
        private final List<OutlookBlock> outlookBlocks = new ArrayList<>();
        private boolean hasBase;

        /** Outlook's buttons are VML shapes, which carry the target and the colour behind the label themselves. */
        @Override
        public void parsed(Document document) {
            hasBase = !document.baseUri().isEmpty() && document.baseUri().length() <= MAX_BASE;
            for (Element shape : document.getElementsByAttribute("href")) {
                if (shape.normalName().startsWith("v:")) {
                    String fill = shape.hasAttr("fillcolor") ? shape.attr("fillcolor") : "url()";
                    shape.tagName("a").attr("style", "background:" + fill + ";" + shape.attr("style"));
                }
            }
        }

        @Override
        public void shown(Element anchor, int labelStart, TextLayout layout) {
            String href = anchor.attr("href");
            if (spans.size() < MAX_ANCHORS && !href.isBlank() && !href.startsWith("#")) {
                boolean resolve = hasBase && !SCHEME.matcher(href).lookingAt();
                spans.add(
                        new Span(resolve ? anchor.absUrl("href") : href, labelStart, layout.length(), lookOf(anchor)));
            }
        }

        private static Look lookOf(Element anchor) {
            Element parent = anchor.parent();
            boolean fillsCell = parent != null
                    && parent.childNodeSize() <= 3
                    && parent.ownText().isBlank();
            if (anchor.childNodeSize() <= 3
                    && anchor.childrenSize() == 1
                    && anchor.child(0).nameIs("img")
                    && anchor.ownText().isBlank()) {
                return Look.PICTURE;
            }
            return isFilled(anchor) || (parent != null && fillsCell && isFilled(parent)) ? Look.BUTTON : Look.TEXT;
        }

        private static boolean isFilled(Element element) {
            return element.hasAttr("bgcolor")
                    || element.attr("style").contains("background")
                    || BUTTON_CLASS.matcher(element.className()).find();
        }

        @Override
        public void comment(String data, int at) {
            if (outlookBlocks.size() < MAX_OUTLOOK_BLOCKS
                    && FOR_OUTLOOK.matcher(data).lookingAt()
                    && data.contains("href")) {
                outlookBlocks.add(new OutlookBlock(data.substring(data.indexOf('>') + 1), at));
            }
        }

        /** A render that failed gives no text, and so no anchors. */
        List<Anchor> anchors(String text) {
            return spans.stream()
                    .filter(span -> span.end() <= text.length())
                    .map(span -> span.in(text))
                    .toList();
        }
    }
}
