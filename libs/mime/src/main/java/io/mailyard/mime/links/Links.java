package io.mailyard.mime.links;

import io.mailyard.mime.encoding.Charsets;
import io.mailyard.mime.html.RenderedHtml;
import io.mailyard.mime.html.RenderedHtml.Anchor;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The links that a person would find in a mail. None is ever fetched. */
public final class Links {
    private static final int MAX_LINKS = 1000;
    private static final int MAX_CHARS = 2 << 20;

    private final Map<String, Link> byUrl = new LinkedHashMap<>();
    private final Set<String> labels = new HashSet<>();

    private Links() {}

    /** Those of the HTML in order, then those that only the text has. Each URL comes once, with its first label. */
    public static List<Link> find(String text, String html) {
        Links links = new Links();
        if (!html.isEmpty()) {
            links.addFrom(RenderedHtml.of(start(html)));
        }
        links.addFrom(start(text));
        return List.copyOf(links.byUrl.values());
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
                anchors.add(new Anchor(bare.url(), "", bare.start(), bare.end()));
            }
        }
        anchors.sort(Comparator.comparingInt(Anchor::start));
        anchors.forEach(anchor -> add(anchor.target(), anchor.label()));
    }

    private void addFrom(String text) {
        for (BareUrls.Found bare : BareUrls.in(text)) {
            // In text made from HTML, a label may look like a URL that the link does not lead to.
            String after = text.substring(bare.end(), Math.min(text.length(), bare.end() + "... <".length()));
            if (!labels.contains(bare.url()) || !after.contains(" <")) {
                add(bare.url(), "");
            }
        }
    }

    private void add(String target, String label) {
        if (byUrl.size() < MAX_LINKS) {
            Target.of(target)
                    .ifPresent(url -> byUrl.merge(
                            url,
                            new Link(url, Charsets.storable(label)),
                            (first, later) -> first.text().isEmpty() ? later : first));
        }
    }

    /** Cut at a space, since half a URL would be a wrong one. */
    private static String start(String body) {
        return body.length() <= MAX_CHARS
                ? body
                : body.substring(0, Math.max(body.lastIndexOf(' ', MAX_CHARS), body.lastIndexOf('\n', MAX_CHARS)) + 1);
    }
}
