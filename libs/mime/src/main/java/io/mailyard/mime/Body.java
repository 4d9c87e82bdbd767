package io.mailyard.mime;

import io.mailyard.mime.encoding.Charsets;
import io.mailyard.mime.encoding.FlowedText;
import io.mailyard.mime.html.HtmlText;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Joins the text parts of a mail into one text and one HTML document. A section that exists in only one form is
 * converted for the other, so that a reader of either misses nothing.
 */
final class Body {
    private static final int MAX_ESCAPED = 4 << 20;
    private static final int META_WINDOW = 2048;
    private static final Pattern META_CHARSET =
            Pattern.compile("(?i)<meta\\s[^<>]{0,200}?charset\\s*+=[\\s\"']*+([\\w-]++)");

    /** One part, or all the parts of one multipart/alternative. */
    private record Section(List<String> plain, List<String> html) {}

    private final Map<Integer, Section> sections = new LinkedHashMap<>();
    private final Set<Integer> groups = new HashSet<>();
    private final Faults faults;
    private String charset = "";
    private int escaped;

    Body(Faults faults) {
        this.faults = faults;
    }

    void add(Leaf leaf) throws IOException {
        PartHeader header = leaf.header();
        groups.add(leaf.group());
        boolean html = header.type().equals(PartHeader.HTML);
        String text =
                decode(leaf.content().readAllBytes(), header.charset(), html).transform(Body::withLineFeeds);
        if (!html && header.parameters().token("format").equals("flowed")) {
            text = FlowedText.unwrap(text, header.parameters().token("delsp").equals("yes"));
        }
        // Mailers add an empty plain part to HTML mail to please spam filters.
        if (!text.isBlank()) {
            Section section =
                    sections.computeIfAbsent(leaf.group(), group -> new Section(new ArrayList<>(), new ArrayList<>()));
            (html ? section.html() : section.plain()).add(text);
        }
    }

    /** Blank texts count too. */
    boolean hasOnlyOtherTextsThan(int group) {
        return !groups.isEmpty() && !groups.contains(group);
    }

    /** The first charset that a text part declares, or "". */
    String charset() {
        return charset;
    }

    String text() {
        HtmlText converter = new HtmlText(faults::add);
        List<String> pieces = new ArrayList<>();
        for (Section section : sections.values()) {
            pieces.addAll(distinct(section.plain()));
            if (section.plain().isEmpty()) {
                distinct(section.html()).forEach(html -> pieces.add(converter.convert(html)));
            }
        }
        return join(pieces);
    }

    String html() {
        if (sections.values().stream().allMatch(section -> section.html().isEmpty())) {
            return "";
        }
        List<String> pieces = new ArrayList<>();
        for (Section section : sections.values()) {
            pieces.addAll(distinct(section.html()));
            if (section.html().isEmpty()) {
                distinct(section.plain()).forEach(plain -> addAsHtml(plain, pieces));
            }
        }
        return join(pieces);
    }

    private String decode(byte[] bytes, String declared, boolean html) {
        String label = declared;
        if (html && label.isEmpty()) {
            Matcher meta = META_CHARSET.matcher(
                    new String(bytes, 0, Math.min(bytes.length, META_WINDOW), StandardCharsets.ISO_8859_1));
            label = meta.find() ? meta.group(1) : "";
        }
        charset = charset.isEmpty() ? label : charset;
        return Charsets.decode(bytes, label);
    }

    private void addAsHtml(String plain, List<String> pieces) {
        // Escaping can make a text five times as long.
        if (plain.length() > MAX_ESCAPED - escaped) {
            faults.add("Plain text of more than 4 MiB was not copied into the HTML body.");
            return;
        }
        escaped += plain.length();
        pieces.add("<div style=\"white-space: pre-wrap\">"
                + plain.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;") + "</div>");
    }

    // Most sections have one part of a kind, which is then not worth hashing.
    private static List<String> distinct(List<String> parts) {
        return parts.size() < 2 ? parts : parts.stream().distinct().toList();
    }

    private static String join(List<String> pieces) {
        pieces.removeIf(String::isEmpty);
        return pieces.size() == 1 ? pieces.get(0) : String.join("\n", pieces);
    }

    /** CRLF, a lone CR, and the extra CRs of a conversion that was repeated each end one line. */
    private static String withLineFeeds(String text) {
        StringBuilder lines = new StringBuilder(text.length());
        int from = 0;
        for (int end = text.indexOf('\r'); end >= 0; end = text.indexOf('\r', from)) {
            lines.append(text.substring(from, end)).append('\n');
            int returns = text.startsWith("\r\r\r\n", end) ? 3 : text.startsWith("\r\r\n", end) ? 2 : 1;
            from = end + returns + (text.startsWith("\n", end + returns) ? 1 : 0);
        }
        return from == 0 ? text : lines.append(text.substring(from)).toString();
    }
}
