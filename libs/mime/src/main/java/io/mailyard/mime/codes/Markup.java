package io.mailyard.mime.codes;

import io.mailyard.mime.html.TagStrippedText;
import io.mailyard.mime.links.Secrets;
import io.mailyard.mime.words.CharacterFolding;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What is lost when a mail is reduced to its words: emphasis and URLs. Each is found in one pass, with no tree. */
final class Markup {
    private static final Set<String> ELEMENTS =
            Set.of("b", "strong", "code", "kbd", "tt", "pre", "mark", "big", "h1", "h2", "h3");
    private static final Pattern STYLED = Pattern.compile(
            "(?i)font-weight: ?(?:bold|[6-9]00)|font-size: ?(?:[2-9]\\dp|1[.]\\d+r?em|[2-4](?:[.]\\d+)?r?em)|letter-spacing"
                    + "|monospace|class=[\"']?[\\w -]{0,30}(?:code|otp|pin|token)");
    private static final List<String> CODE_PARAMETERS = List.of("code=", "otp=", "token=");
    private static final int LONGEST_TEXT = 80;
    private static final int LONGEST_TAG = 1000;
    private static final int MAX_TEXTS = 500;

    private final String text;
    private final String html;
    private @Nullable Set<String> texts;
    private @Nullable Set<String> linked;

    private @Nullable Boolean secretLink;

    Markup(String text, String html) {
        this.text = text;
        this.html = html;
    }

    boolean hasSecretLink() {
        if (secretLink == null) {
            secretLink = Secrets.inAnyUrl(text) || Secrets.inAnyUrl(html);
        }
        return secretLink;
    }

    /** Some mails give a code to type, and a link that fills it in. */
    boolean hasInLink(Candidate candidate) {
        if (linked == null) {
            linked = new HashSet<>();
            for (String name : CODE_PARAMETERS) {
                addValues(html.isEmpty() ? text : html, name, linked);
            }
        }
        return linked.contains(candidate.value());
    }

    private static void addValues(String source, String name, Set<String> values) {
        for (int at = source.indexOf(name); at >= 0 && values.size() < MAX_TEXTS; at = source.indexOf(name, at + 1)) {
            int start = at + name.length();
            int end = start;
            while (end < source.length()
                    && end - start < LONGEST_TEXT
                    && (Character.isLetterOrDigit(source.charAt(end)) || source.charAt(end) == '-')) {
                end++;
            }
            values.add(source.substring(start, end));
        }
    }

    /** Whether it fills a bold, large or boxed element. */
    boolean emphasises(Candidate candidate) {
        if (texts == null) {
            texts = scan();
        }
        return texts.contains(lettersAndDigits(candidate.value()));
    }

    private Set<String> scan() {
        Set<String> found = new HashSet<>();
        int open = html.indexOf('<');
        while (open >= 0 && found.size() < MAX_TEXTS) {
            int close = html.indexOf('>', open);
            int next = close < 0 ? -1 : html.indexOf('<', close);
            if (next > close + 1 && next - close <= LONGEST_TEXT && close - open <= LONGEST_TAG) {
                String inside = lettersAndDigits(TagStrippedText.of(html.substring(close + 1, next), LONGEST_TEXT));
                if (!inside.isEmpty() && isEmphasis(html.substring(open + 1, close))) {
                    found.add(inside);
                }
            }
            open = next;
        }
        return found;
    }

    private static boolean isEmphasis(String tag) {
        int space = tag.indexOf(' ');
        return ELEMENTS.contains((space < 0 ? tag : tag.substring(0, space)).toLowerCase(Locale.ROOT))
                || STYLED.matcher(tag).find();
    }

    private static String lettersAndDigits(String text) {
        StringBuilder kept = new StringBuilder();
        text.chars().filter(Character::isLetterOrDigit).forEach(c -> kept.append(CharacterFolding.plain((char) c)));
        return kept.toString();
    }
}
