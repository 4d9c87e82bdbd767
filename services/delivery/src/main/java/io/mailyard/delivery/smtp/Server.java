package io.mailyard.delivery.smtp;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Optional;

/**
 * Whom to call.
 *
 * @param name for TLS and for messages. Only the address is dialled
 */
record Server(String name, InetAddress address, int port, Tls tls, Optional<Login> login) {
    Server withoutTls() {
        return new Server(name, address, port, Tls.NONE, login);
    }

    /** The address carries the name, or the SMTP client would ask the system's DNS for one. */
    InetSocketAddress socketAddress() throws UnknownHostException {
        return new InetSocketAddress(InetAddress.getByAddress(name, address.getAddress()), port);
    }
}
