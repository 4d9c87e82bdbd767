package io.mailyard.delivery.smtp;

import io.mailyard.model.Texts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What an attempt did for one recipient.
 *
 * @param status an enhanced status code (RFC 3463), whose first digit says whether it is final
 * @param detail one short line, whatever it was made from
 * @param server whose reply the detail is; empty where the words are ours
 */
public record Outcome(String status, String detail, String server) {
    private static final int MAX_DETAIL = 300;
    private static final Pattern ENHANCED = Pattern.compile("(\\d)\\d\\d[ -](\\1\\.\\d{1,3}\\.\\d{1,3})(?!\\S)");

    public Outcome {
        detail = Texts.start(detail.replaceAll("[\\p{Cc}\\p{Cf}\\p{Z}]+", " ").strip(), MAX_DETAIL);
    }

    public static Outcome of(String status, String why) {
        return new Outcome(status, why, "");
    }

    static Outcome accepted(String reply, String server) {
        return ofReply('2', reply, server);
    }

    /** Only a 5xx is final. A reply that makes no sense, such as 250 to DATA, is worth another try. */
    static Outcome refused(int code, String reply, String server) {
        return ofReply(code / 100 == 5 ? '5' : '4', reply, server);
    }

    private static Outcome ofReply(char kind, String reply, String server) {
        Matcher enhanced = ENHANCED.matcher(reply);
        return new Outcome(
                enhanced.lookingAt() && reply.charAt(0) == kind ? enhanced.group(2) : kind + ".0.0", reply, server);
    }

    public boolean isDelivered() {
        return status.startsWith("2");
    }

    public boolean isTemporary() {
        return status.startsWith("4");
    }

    /** Of a reply to RCPT. RFC 821 gave 552 for this, so RFC 5321 section 4.5.3.1.10 has a client take that for 452. */
    boolean meansTooManyRecipients() {
        return status.equals("5.5.3")
                || detail.matches("(?i).*too many recipients.*")
                || (status.equals("5.0.0") && detail.startsWith("552"));
    }

    Outcome asTemporary() {
        return new Outcome("4" + status.substring(1), detail, server);
    }

    public Map<String, Outcome> forAll(List<String> recipients) {
        Map<String, Outcome> outcomes = new LinkedHashMap<>();
        recipients.forEach(recipient -> outcomes.put(recipient, this));
        return outcomes;
    }
}
