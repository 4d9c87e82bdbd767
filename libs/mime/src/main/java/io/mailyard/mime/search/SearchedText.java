package io.mailyard.mime.search;

import io.mailyard.mime.encoding.Charsets;
import io.mailyard.mime.html.RenderedHtml;
import io.mailyard.mime.html.TagStrippedText;
import java.util.Collections;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The text that a search looks in. A plain part may say less than the HTML, or only "use an HTML reader". */
public final class SearchedText {
    private static final int MAX_HTML = 1 << 20;

    private SearchedText() {}

    /** The lines that a person sees in the HTML, and that have a word which the text lacks. */
    public static String onlyInHtml(String text, String html) {
        if (html.isEmpty()) {
            return "";
        }
        String markup = html.substring(0, Math.min(html.length(), MAX_HTML));
        Set<String> known = words(text).collect(Collectors.toSet());
        // Rendering costs far more than stripping.
        if (words(TagStrippedText.of(markup, MAX_HTML)).allMatch(known::contains)) {
            return "";
        }
        return Charsets.storable(RenderedHtml.of(markup)
                .text()
                .lines()
                .filter(line -> !words(line).allMatch(known::contains))
                .collect(Collectors.joining("\n")));
    }

    public static String of(String text, String html) {
        return text + "\n" + onlyInHtml(text, html);
    }

    private static Stream<String> words(String text) {
        return Collections.list(new StringTokenizer(text, " \n\t\u00a0.,:;!?()<>\"*")).stream()
                .map(String.class::cast);
    }
}
