package io.mailyard.launcher.server;

import io.mailyard.launcher.config.Settings;
import io.mailyard.launcher.failure.LaunchException;
import io.mailyard.launcher.process.Deadline;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Checks that the servers which the user's settings name are there. The services would wait for them in silence. */
public final class ExternalServers {
    private static final int CONNECT_TIMEOUT_MILLIS = 3_000;
    private static final int MAX_PORT = 65_535;
    private static final int PAUSE_MILLIS = 200;
    private static final Pattern HOST_AND_PORT = Pattern.compile("(\\[.+]|[\\w.-]+)(?::([0-9]{1,5}))?");

    private ExternalServers() {}

    /** Returns when each takes connections. Otherwise it names the setting and the address, and never a password. */
    public static void await(Settings settings, Duration timeout) throws InterruptedException {
        Deadline deadline = Deadline.after(timeout);
        await(settings, Postgres.URL_SETTING, 5432, deadline);
        await(settings, Redis.URL_SETTING, 6379, deadline);
        await(settings, Kafka.SERVERS_SETTING, 9092, deadline);
    }

    private static void await(Settings settings, String name, int usualPort, Deadline deadline)
            throws InterruptedException {
        List<InetSocketAddress> addresses =
                settings.get(name).map(value -> addresses(value, usualPort)).orElse(List.of());
        while (!addresses.isEmpty() && addresses.stream().noneMatch(ExternalServers::accepts)) {
            if (deadline.hasPassed()) {
                InetSocketAddress first = addresses.get(0);
                throw new LaunchException("Nothing answers at " + first.getHostString() + ":" + first.getPort()
                        + ", which " + name + " names. Start that server, or unset the variable for an embedded one.");
            }
            Thread.sleep(PAUSE_MILLIS);
        }
    }

    /** Leaves out what it cannot read: the services judge a setting's form. */
    private static List<InetSocketAddress> addresses(String value, int usualPort) {
        String hosts = value.replaceFirst("^[^/]*://", "")
                .replaceFirst("\\?[^?]*=.*", "")
                .replaceFirst(".*@", "")
                .replaceFirst("/.*", "");
        return Stream.of(hosts.split(",", -1))
                .map(host -> HOST_AND_PORT.matcher(host.strip()))
                .filter(host ->
                        host.matches() && (host.group(2) == null || Integer.parseInt(host.group(2)) <= MAX_PORT))
                .map(host -> InetSocketAddress.createUnresolved(
                        host.group(1),
                        Integer.parseInt(Objects.requireNonNullElse(host.group(2), Integer.toString(usualPort)))))
                .toList();
    }

    private static boolean accepts(InetSocketAddress address) {
        try (Socket socket = new Socket(Proxy.NO_PROXY)) {
            socket.connect(new InetSocketAddress(address.getHostString(), address.getPort()), CONNECT_TIMEOUT_MILLIS);
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
