package io.mailyard.launcher.service;

import io.mailyard.launcher.port.Port;
import java.util.List;
import java.util.Locale;

/** Every service, with the ports that it listens on besides its management port. A new service is a new line. */
public enum Service {
    AUTH(Port.RPC),
    DOMAINS(Port.RPC),
    MAILBOX(Port.RPC),
    DELIVERY(Port.RPC),
    INGESTION(Port.SMTP, Port.SUBMISSION, Port.TEST_SMTP),
    IMAP(Port.IMAP, Port.IMAPS),
    GATEWAY(Port.HTTP, Port.TEST_HTTP);

    // List.of is immutable, which Error Prone cannot tell from the field's type.
    @SuppressWarnings("ImmutableEnumChecker")
    private final List<Port> ports;

    Service(Port... ports) {
        this.ports = List.of(ports);
    }

    /** Its name in {@code mailyard.json}, and its folder under {@code services/}. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean listensOn(Port port) {
        return port == Port.MANAGEMENT || ports.contains(port);
    }
}
