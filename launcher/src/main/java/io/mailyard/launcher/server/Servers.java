package io.mailyard.launcher.server;

import io.mailyard.launcher.config.Settings;
import io.mailyard.launcher.config.StartCache;
import io.mailyard.launcher.folder.DataFolder;
import io.mailyard.launcher.folder.Secrets;
import io.mailyard.launcher.port.BindAddress;
import io.mailyard.launcher.port.FreePorts;
import io.mailyard.launcher.process.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The servers that the services need. Each is embedded unless the user's environment names one.
 *
 * @param settings how the services reach the embedded ones
 * @param kafka the bootstrap servers, embedded or not
 */
public record Servers(List<Program> embedded, Map<String, String> settings, String kafka) {

    private static final int CONNECTIONS_PER_SERVICE = 20;
    private static final int SPARE_CONNECTIONS = 40;

    /** Plans for a number of services, in which each replica counts. */
    public static Servers plan(
            NativePrograms programs,
            StartCache cache,
            DataFolder folder,
            Secrets secrets,
            Settings user,
            FreePorts ports,
            int services) {
        List<EmbeddedServer> embedded = new ArrayList<>();
        if (user.get(Postgres.URL_SETTING).isEmpty()) {
            int connections = services * CONNECTIONS_PER_SERVICE + SPARE_CONNECTIONS;
            embedded.add(new Postgres(
                    programs,
                    cache,
                    folder,
                    ports.take(BindAddress.LOOPBACK),
                    secrets.postgresPassword(),
                    connections));
        }
        if (user.get(Redis.URL_SETTING).isEmpty()) {
            embedded.add(new Redis(programs, folder, ports.take(BindAddress.LOOPBACK), secrets.redisPassword()));
        }
        String kafka = user.get(Kafka.SERVERS_SETTING).orElse(null);
        if (kafka == null) {
            Kafka broker = new Kafka(cache, folder, ports.take(BindAddress.LOOPBACK), ports.take(BindAddress.LOOPBACK));
            embedded.add(broker);
            kafka = broker.address();
        }
        Map<String, String> settings = new HashMap<>();
        embedded.forEach(server -> settings.putAll(server.settings()));
        return new Servers(List.copyOf(embedded), settings, kafka);
    }
}
