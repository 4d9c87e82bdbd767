package io.mailyard.dns;

/**
 * An MX record.
 *
 * @param host lower case, without the final dot; empty for the null MX of RFC 7505
 */
public record MailExchanger(int preference, String host) {}
