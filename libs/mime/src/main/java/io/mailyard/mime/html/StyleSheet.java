package io.mailyard.mime.html;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** The rules of a document's style blocks, as they apply on a desktop screen in light mode. */
final class StyleSheet {
    /** Parsing is charged by the character, so that the budget bounds the memory of rules as well as their time. */
    private static final int COST_PER_CHARACTER = 8;

    private static final int COST_PER_STEP = 200;
    private static final int MAX_INLINE_STYLE = 1 << 20;

    private static final Pattern DESKTOP_MEDIA =
            Pattern.compile("(?:only )?(?:screen|all)?(?: and ?)?(?:\\(min-width ?: ?\\d{1,3}(?:px)?\\))?");

    private record Rule(Selector selector, int order, List<Declaration> declarations) {}

    private static final Comparator<Rule> PRECEDENCE = Comparator.comparingInt(
                    (Rule rule) -> rule.selector().specificity())
            .thenComparingInt(Rule::order);

    private final Map<String, List<Rule>> rulesByKey = new HashMap<>();
    private final WorkLimit budget;
    private int ruleCount;

    private StyleSheet(WorkLimit budget) {
        this.budget = budget;
    }

    static StyleSheet of(Document document, WorkLimit budget) {
        StyleSheet sheet = new StyleSheet(budget);
        for (Element block : document.getElementsByTag("style")) {
            String css = block.data();
            if (isDesktop(block.attr("media")) && budget.spend((long) css.length() * COST_PER_CHARACTER)) {
                sheet.read(Declaration.withoutComments(css).replace("<!--", " ").replace("-->", " "));
            }
        }
        return sheet;
    }

    Style styleOf(Element element) {
        Style style = new Style(element);
        if (!rulesByKey.isEmpty() && !budget.isExhausted()) {
            matching(element).forEach(rule -> style.apply(rule.declarations()));
        }
        String inline = element.attr("style");
        if (inline.length() > MAX_INLINE_STYLE) {
            budget.exhaust();
        } else if (!inline.isEmpty()) {
            style.apply(Declaration.parseAll(inline));
        }
        return style;
    }

    private List<Rule> matching(Element element) {
        List<Rule> matching = new ArrayList<>();
        collect(Selector.ANY, element, matching);
        collect(element.normalName(), element, matching);
        collect("#" + element.id(), element, matching);
        for (StringTokenizer names = new StringTokenizer(element.attr("class")); names.hasMoreTokens(); ) {
            collect("." + names.nextToken(), element, matching);
        }
        matching.sort(PRECEDENCE);
        return matching;
    }

    private void collect(String key, Element element, List<Rule> matching) {
        for (Rule rule : rulesByKey.getOrDefault(key.toLowerCase(Locale.ROOT), List.of())) {
            if (!budget.spend(rule.declarations().size())) {
                return;
            }
            if (rule.selector().matches(element, budget)) {
                matching.add(rule);
            }
        }
    }

    private void read(String css) {
        int start = 0;
        int at = 0;
        while (at < css.length()) {
            char next = css.charAt(at++);
            if (next == '{') {
                String prelude = css.substring(start, at - 1).strip();
                // The rules inside a media block that applies are read as if it were not there.
                if (!prelude.startsWith("@media") || !isDesktop(prelude.substring("@media".length()))) {
                    int end = endOfBlock(css, at);
                    addRules(prelude, css.substring(at, end));
                    at = end;
                }
            }
            start = next == '{' || next == '}' || next == ';' ? at : start;
        }
    }

    private void addRules(String selectors, String block) {
        List<Declaration> declarations = selectors.startsWith("@") ? List.of() : Declaration.parseAll(block);
        if (declarations.isEmpty()) {
            return;
        }
        for (StringTokenizer each = new StringTokenizer(selectors, ","); each.hasMoreTokens(); ) {
            Selector.parse(each.nextToken())
                    .filter(selector ->
                            budget.spend((long) COST_PER_STEP * selector.steps().size()))
                    .ifPresent(selector -> rulesByKey
                            .computeIfAbsent(selector.key(), key -> new ArrayList<>())
                            .add(new Rule(selector, ruleCount++, declarations)));
        }
    }

    private static int endOfBlock(String css, int from) {
        int depth = 1;
        for (int at = from; at < css.length(); at++) {
            if (css.charAt(at) == '{') {
                depth++;
            } else if (css.charAt(at) == '}' && --depth == 0) {
                return at;
            }
        }
        return css.length();
    }

    private static boolean isDesktop(String media) {
        return DESKTOP_MEDIA.matcher(media.strip().toLowerCase(Locale.ROOT)).matches();
    }
}
