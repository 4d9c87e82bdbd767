package io.mailyard.client.junit;

import io.mailyard.client.Mailyard;

/**
 * The server of a test run.
 *
 * @param smtpHost where the application under test sends its mail, with {@code smtpPort}
 */
public record MailServer(Mailyard client, String smtpHost, int smtpPort) {}
