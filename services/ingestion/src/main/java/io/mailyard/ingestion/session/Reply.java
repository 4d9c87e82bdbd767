package io.mailyard.ingestion.session;

import java.util.List;

/**
 * An answer to a command. Its text is ASCII, and never repeats what a client sent.
 *
 * @param status the enhanced status code (RFC 3463); empty where RFC 2034 section 3 wants none
 */
public record Reply(int code, String status, List<String> lines) {
    public static final Reply OK = new Reply(250, "2.0.0", "OK");

    public Reply(int code, String status, String text) {
        this(code, status, List.of(text));
    }

    /** RFC 5321 section 3.8, and RFC 7504 for 521. */
    public boolean endsSession() {
        return code == 221 || code == 421 || code == 521;
    }

    /** As it is sent. */
    public String format() {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < lines.size(); i++) {
            text.append(code).append(i == lines.size() - 1 ? ' ' : '-');
            text.append(status).append(status.isEmpty() ? "" : " ");
            text.append(lines.get(i)).append("\r\n");
        }
        return text.toString();
    }
}
