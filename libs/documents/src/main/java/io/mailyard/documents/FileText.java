package io.mailyard.documents;

import io.mailyard.mime.encoding.Charsets;

/**
 * The text of a file.
 *
 * @param truncated whether the file has more than this
 */
public record FileText(String text, boolean truncated) {
    public static final int MAX_CHARS = 1_000_000;

    /** Cuts the text to {@link #MAX_CHARS}, and gives it LF line ends. */
    static FileText of(CharSequence whole, boolean truncated) {
        int end = Math.min(whole.length(), MAX_CHARS);
        if (end < whole.length() && Character.isHighSurrogate(whole.charAt(end - 1))) {
            end--;
        }
        String text = whole.subSequence(0, end).toString().replace("\r\n", "\n").replace('\r', '\n');
        return new FileText(Charsets.storable(text), truncated || end < whole.length());
    }
}
