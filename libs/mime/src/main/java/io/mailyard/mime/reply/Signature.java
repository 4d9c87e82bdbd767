package io.mailyard.mime.reply;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What software adds below a writer's words. A greeting and a name that the writer typed are not part of it. */
final class Signature {
    /** More than this below a delimiter is content. */
    private static final int MAX_LINES = 10;

    private static final int LONGEST_TAGLINE = 8;
    private static final Pattern LINK = Pattern.compile(" ?<[^<>]*+>");
    private static final Pattern POSTSCRIPT = Pattern.compile("(?i)p\\.? ?s\\b");
    private static final String SENT_FROM_MY = "Sent from my ";

    private Signature() {}

    /** With no words above it, only a tagline is removed: the writer has typed below the signature. */
    static List<Line> removeFrom(List<Line> passage, boolean followsWords) {
        int end = passage.size();
        for (int i = end - 1; i >= Math.max(0, passage.size() - MAX_LINES - 1); i--) {
            Line line = passage.get(i);
            if (POSTSCRIPT.matcher(line.words()).lookingAt() || line.words().startsWith("```")) {
                break;
            }
            if (i == 0 && !followsWords) {
                return passage.subList(isTagline(line) ? 1 : 0, end);
            }
            if (isDelimiter(passage, i) || isTagline(line) || opensListFooter(passage, i)) {
                end = i;
            }
        }
        return passage.subList(0, end);
    }

    /** RFC 3676 §4.3. HTML loses the trailing space, so two bare dashes count where they open a paragraph. */
    private static boolean isDelimiter(List<Line> passage, int index) {
        Line line = passage.get(index);
        return line.words().equals("--")
                && (line.source().startsWith("-- ", line.start())
                        || index == 0
                        || passage.get(index - 1).next().isBlank());
    }

    private static boolean opensListFooter(List<Line> passage, int index) {
        return SeparatorLine.isRule(passage.get(index))
                && index + 1 < passage.size()
                && passage.get(index).words().startsWith("__")
                && passage.get(index + 1).words().contains(" mailing list");
    }

    private static boolean isTagline(Line line) {
        String words = line.words().contains("<") ? LINK.matcher(line.words()).replaceAll("") : line.words();
        String lower = words.toLowerCase(Locale.ROOT);
        String[] each = words.split(" ", -1);
        if (each.length > LONGEST_TAGLINE || words.contains(",") || !ClientPhrases.SENT_WITH.framesLine(lower)) {
            return false;
        }
        boolean namesBrand = words.startsWith(SENT_FROM_MY)
                && Arrays.stream(each).skip(3).allMatch(word -> !word.equals(word.toLowerCase(Locale.ROOT)));
        return namesBrand || ClientPhrases.DEVICES.occursIn(lower);
    }
}
