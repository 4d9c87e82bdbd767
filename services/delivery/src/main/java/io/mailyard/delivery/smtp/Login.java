package io.mailyard.delivery.smtp;

/** What a relay knows us by. */
public record Login(String user, String password) {
    @Override
    public String toString() {
        return "Login";
    }
}
