package io.mailyard.ingestion.server;

import io.mailyard.settings.Settings;
import java.util.Optional;

/**
 * Test mode's SMTP port.
 *
 * @param port empty where test mode is off
 * @param startTls off by default, since a client that is offered TLS takes it and then distrusts our certificate
 */
public record TestPortSettings(Optional<Integer> port, boolean startTls) {
    public TestPortSettings(Settings settings) {
        this(settings.optionalPort("MAILYARD_TEST_SMTP_PORT"), settings.flag("MAILYARD_TEST_SMTP_STARTTLS", "false"));
    }

    public Optional<ListenAddress> beside(ListenAddress usual) {
        return port.map(number -> new ListenAddress(usual.host(), number, "MAILYARD_TEST_SMTP_PORT"));
    }
}
