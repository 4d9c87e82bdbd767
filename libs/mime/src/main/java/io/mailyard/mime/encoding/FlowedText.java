package io.mailyard.mime.encoding;

/** RFC 3676: a line that ends in a space goes on in the next line of the same quote depth. */
public final class FlowedText {
    private static final String SIGNATURE_SEPARATOR = "-- ";

    private FlowedText() {}

    /**
     * Joins the lines of each paragraph.
     *
     * @param text with LF line ends
     * @param deleteSpace whether the space before a soft break was added for the break (DelSp=yes)
     */
    public static String unwrap(String text, boolean deleteSpace) {
        StringBuilder joined = new StringBuilder(text.length());
        int openDepth = -1;
        int start = 0;
        while (start < text.length()) {
            int lineFeed = text.indexOf('\n', start);
            int end = lineFeed < 0 ? text.length() : lineFeed;
            int depth = 0;
            while (text.startsWith(">", start + depth)) {
                depth++;
            }
            // §4.4: one leading space is stuffing.
            int content = start + depth + (text.startsWith(" ", start + depth) ? 1 : 0);
            boolean signature = end - content == 3 && text.startsWith(SIGNATURE_SEPARATOR, content);
            boolean soft = !signature && lineFeed > content && text.charAt(end - 1) == ' ';
            boolean continues = depth == openDepth && !signature;
            if (!continues && openDepth >= 0) {
                joined.append('\n');
            }
            joined.append(text, continues || depth == 0 ? content : start, soft && deleteSpace ? end - 1 : end);
            if (!soft && lineFeed >= 0) {
                joined.append('\n');
            }
            openDepth = soft ? depth : -1;
            start = end + 1;
        }
        return joined.toString();
    }
}
