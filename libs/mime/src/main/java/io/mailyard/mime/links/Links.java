package io.mailyard.mime.links;

import io.mailyard.mime.encoding.Charsets;
import io.mailyard.mime.html.RenderedHtml;
import io.mailyard.mime.html.RenderedHtml.Anchor;
import io.mailyard.mime.html.RenderedHtml.Look;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The links that a person would find in a mail. None is ever fetched. */
public final class Links {
    private static final int MAX_LINKS = 1000;
    private static final int MAX_CHARS = 2 << 20;

    private final Map<String, Link> byUrl = new LinkedHashMap<>();
    private final Set<String> labels = new HashSet<>();

    private final List<Body> bodies = new ArrayList<>();

    /** The HTML's text or the plain one, with every place in it where a link stands. */
    record Body(String words, List<Mention> mentions) {}

    private Links() {}

    public static Links in(String text, String html) {
        Links links = new Links();
        if (!html.isEmpty()) {
            links.addFrom(RenderedHtml.of(start(html)));
        }
        links.addFrom(start(text));
        return links;
    }

    /** Those of the HTML in order, then those that only the text has. Each URL comes once, with its first label. */
    public List<Link> all() {
        return List.copyOf(byUrl.values());
    }

    /** The HTML comes first. The plain text has only the links that the HTML lacks. */
    List<Body> bodies() {
        return bodies;
    }

    private void addFrom(RenderedHtml page) {
        List<Anchor> anchors = new ArrayList<>(page.anchors());
        BitSet labelled = new BitSet();
        for (Anchor anchor : anchors) {
            labelled.set(anchor.start(), anchor.end());
            BareUrls.in(anchor.label()).forEach(label -> labels.add(label.url()));
        }
        for (BareUrls.Found bare : BareUrls.in(page.text())) {
            if (!labelled.get(bare.start())) {
                anchors.add(new Anchor(bare.url(), "", bare.start(), bare.end(), Look.TEXT));
            }
        }
        anchors.sort(Comparator.comparingInt(Anchor::start));
        add(page.text(), anchors);
    }

    private void addFrom(String text) {
        List<Anchor> anchors = new ArrayList<>();
        for (BareUrls.Found bare : BareUrls.in(text)) {
            // In text made from HTML, a label may look like a URL that the link does not lead to.
            String after = text.substring(bare.end(), Math.min(text.length(), bare.end() + "... <".length()));
            if (!labels.contains(bare.url()) || !after.contains(" <")) {
                anchors.add(new Anchor(bare.url(), "", bare.start(), bare.end(), Look.TEXT));
            }
        }
        add(text, anchors);
    }

    private void add(String text, List<Anchor> anchors) {
        Set<String> inHtml = Set.copyOf(byUrl.keySet());
        List<Mention> mentions = new ArrayList<>();
        bodies.add(new Body(text, mentions));
        int previousEnd = 0;
        for (Anchor anchor : anchors) {
            Optional<String> url = byUrl.size() < MAX_LINKS ? Target.of(anchor.target()) : Optional.empty();
            if (url.isPresent()) {
                Link link = new Link(url.get(), Charsets.storable(anchor.label()));
                byUrl.merge(link.url(), link, (earlier, later) -> earlier.text().isEmpty() ? later : earlier);
                if (!inHtml.contains(link.url())) {
                    mentions.add(Mention.in(
                            text,
                            previousEnd,
                            new Anchor(link.url(), link.text(), anchor.start(), anchor.end(), anchor.look())));
                }
            }
            previousEnd = anchor.end();
        }
    }

    /** Cut at a space, since half a URL would be a wrong one. */
    private static String start(String body) {
        return body.length() <= MAX_CHARS
                ? body
                : body.substring(0, Math.max(body.lastIndexOf(' ', MAX_CHARS), body.lastIndexOf('\n', MAX_CHARS)) + 1);
    }
}
