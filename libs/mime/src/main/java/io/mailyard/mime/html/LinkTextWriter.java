package io.mailyard.mime.html;

import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/** Writes a link into the text as {@code label <target>} (RFC 3986, appendix C). */
final class LinkTextWriter implements LinkListener {
    private static final int LONGEST_FOLLOWABLE = 2 << 20;
    private static final Pattern FOLLOWABLE =
            Pattern.compile("(?i)(?!javascript:|vbscript:|data:|cid:)[a-z][a-z\\d+.-]*+:");

    @Override
    public void shown(Element anchor, int labelStart, TextLayout layout) {
        String target = anchor.attr("href").strip();
        if (target.length() <= LONGEST_FOLLOWABLE && FOLLOWABLE.matcher(target).lookingAt()) {
            // Browsers drop the line breaks of a wrapped attribute.
            String url = target.replace("\n", "").replace("\t", "").replace(" ", "%20");
            if (!layout.endsWith(url.replaceFirst("^(?:mailto|tel):", ""))) {
                layout.annotate("<" + url + ">");
            }
        }
    }
}
