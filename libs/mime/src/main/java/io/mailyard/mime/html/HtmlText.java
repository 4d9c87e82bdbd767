package io.mailyard.mime.html;

import io.mailyard.mime.encoding.Charsets;
import java.util.Iterator;
import java.util.function.Consumer;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jsoup.parser.StreamParser;

/** The text that a person would see in the HTML parts of one mail, which share one allowance of work. */
public final class HtmlText {
    private static final int MAX_DEPTH = 512;
    private static final int ATTRIBUTE_COST = 32;
    private static final int ELEMENT_COST = 128;

    private final WorkLimit tags = new WorkLimit(200_000);
    /** Roughly in bytes. The parser copies an unclosed element, attributes and all, into each later paragraph. */
    private final WorkLimit tree = new WorkLimit(64 << 20);

    private final WorkLimit styling = new WorkLimit(20_000_000);
    private final WorkLimit characters = new WorkLimit(8 << 20);
    private final Consumer<String> onFault;

    /** The consumer is given a sentence for each way in which a text falls short. */
    public HtmlText(Consumer<String> onFault) {
        this.onFault = onFault;
    }

    /** A link reads {@code label <target>}. */
    public String convert(String html) {
        return Charsets.storable(render(html, new LinkTextWriter()));
    }

    String render(String html, LinkListener links) {
        try {
            Document document = parse(html);
            links.parsed(document);
            TextLayout layout = new TextLayout(characters);
            TextRenderer renderer =
                    new TextRenderer(StyleSheet.of(document, styling), document.quirksMode(), layout, links);
            document.filter(renderer);
            if (tags.isExhausted() || tree.isExhausted() || characters.isExhausted()) {
                onFault.accept("The HTML has too many elements or words; the text holds only its start.");
            }
            if (styling.isExhausted() || renderer.deepest() >= MAX_DEPTH) {
                onFault.accept("The HTML is too deep or has too many styles; the text may hold what it hides.");
            }
            return layout.toString();
        } catch (RuntimeException | StackOverflowError e) {
            onFault.accept(
                    "The HTML could not be turned into text (" + e.getClass().getSimpleName() + ").");
            return "";
        }
    }

    private Document parse(String html) {
        try (StreamParser parser = new StreamParser(Parser.htmlParser().setMaxDepth(MAX_DEPTH))) {
            Iterator<Element> closed = parser.parse(affordableStart(html), "").iterator();
            while (!tree.isExhausted() && closed.hasNext()) {
                tree.spend(cost(closed.next()));
            }
            return parser.document();
        }
    }

    private String affordableStart(String html) {
        for (int tag = html.indexOf('<'); tag >= 0; tag = html.indexOf('<', tag + 1)) {
            if (!tags.spend(1)) {
                return html.substring(0, tag);
            }
        }
        return html;
    }

    private static long cost(Element element) {
        long cost = ELEMENT_COST;
        if (element.attributesSize() > 0) {
            for (Attribute attribute : element.attributes()) {
                cost += ATTRIBUTE_COST + attribute.getValue().length();
            }
        }
        return cost;
    }
}
