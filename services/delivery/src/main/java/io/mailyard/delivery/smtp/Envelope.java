package io.mailyard.delivery.smtp;

import java.util.List;

/** A mail, and whom it is from and for as far as SMTP is concerned. */
public record Envelope(String from, List<String> recipients, WireMail mail) {
    Envelope to(List<String> some) {
        return new Envelope(from, some, mail);
    }
}
