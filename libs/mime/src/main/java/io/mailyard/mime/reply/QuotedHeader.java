package io.mailyard.mime.reply;

/** The From, Sent, To and Subject lines that Outlook and its imitators copy above an older mail. */
final class QuotedHeader {
    private static final int MAX_LINES = 12;
    private static final int LONGEST_LABEL = 24;
    private static final int FEWEST_FIELDS = 3;

    private QuotedHeader() {}

    /** A ticket or a receipt also says From, To and Date, so the subject is what tells a mail. */
    static boolean startsAt(Line first) {
        String opening = label(first);
        if (!ClientPhrases.FROM.is(opening) && !ClientPhrases.DATE.is(opening)) {
            return false;
        }
        boolean from = false;
        boolean subject = false;
        int fields = 0;
        Line line = first;
        for (int i = 0; i < MAX_LINES && !line.isBlank(); i++, line = nextField(line)) {
            String label = label(line);
            if (i > 0 && label.equals(opening)) {
                // The first was the writer's own, just above the real header.
                break;
            }
            from |= ClientPhrases.FROM.is(label);
            subject |= ClientPhrases.SUBJECT.is(label);
            fields += label.isEmpty() ? 0 : 1;
        }
        return from && subject && fields >= FEWEST_FIELDS;
    }

    /** In HTML each field may be a paragraph, and then has an empty line after it. */
    private static Line nextField(Line line) {
        Line next = line.next();
        return next.isBlank() && next.exists() && !label(next.next()).isEmpty() ? next.next() : next;
    }

    private static String label(Line line) {
        String words = line.words().replace('：', ':');
        int colon = words.indexOf(':');
        return colon < 0 || colon > LONGEST_LABEL ? "" : SeparatorLine.title(words.substring(0, colon));
    }
}
