package io.mailyard.client;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which mail a wait is for. Each text matches as a substring, in any case, and an empty one matches all. */
public record Filter(String subject, String from, String to, String body, String smtpUser) {
    public static final Filter ANY = new Filter("", "", "", "", "");

    public static Filter subject(String text) {
        return new Filter(text, "", "", "", "");
    }

    public Filter from(String text) {
        return new Filter(subject, text, to, body, smtpUser);
    }

    public Filter to(String text) {
        return new Filter(subject, from, text, body, smtpUser);
    }

    public Filter body(String text) {
        return new Filter(subject, from, to, text, smtpUser);
    }

    /** The whole user name that the sender gave test mode's SMTP port. */
    public Filter smtpUser(String name) {
        return new Filter(subject, from, to, body, name);
    }

    String query() {
        return given().map(field -> "&" + field.getKey() + "=" + Mailyard.encoded(field.getValue()))
                .collect(Collectors.joining());
    }

    String inWords() {
        return given().map(field -> " with " + field.getKey() + " \"" + field.getValue() + "\"")
                .collect(Collectors.joining(","));
    }

    private Stream<Map.Entry<String, String>> given() {
        return Stream.of(
                        Map.entry("subject", subject),
                        Map.entry("from", from),
                        Map.entry("to", to),
                        Map.entry("body", body),
                        Map.entry("smtp_user", smtpUser))
                .filter(field -> !field.getValue().isEmpty());
    }
}
