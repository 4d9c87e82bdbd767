package io.mailyard.launcher.service;

import io.mailyard.launcher.config.Options;
import io.mailyard.launcher.config.Settings;
import io.mailyard.launcher.folder.DataFolder;
import io.mailyard.launcher.folder.Secrets;
import io.mailyard.launcher.port.BindAddress;
import io.mailyard.launcher.port.Port;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The environment of each application. Secrets travel this way, since any user can read a command line. */
public final class ServiceSettings {

    /** The ports that a new inbox's answer names. */
    private static final Set<Port> FOR_MAIL_CLIENTS = Set.of(Port.SUBMISSION, Port.IMAP, Port.IMAPS);

    private final Map<String, String> shared;
    private final Settings user;

    public ServiceSettings(
            Options options, DataFolder folder, Secrets secrets, Map<String, String> servers, Settings user) {
        this.user = user;
        shared = new HashMap<>(user.environment());
        defaults(options, folder)
                .forEach((name, value) -> shared.put(name, user.get(name).orElse(value)));
        shared.putAll(servers);
        if (user.get("MAILYARD_KAFKA_SERVERS").isEmpty()) {
            // A record's file leaves the disk up to a third of this later, and so within the hour.
            shared.put(
                    "MAILYARD_KAFKA_KEEP_RAW_MAIL",
                    user.get("MAILYARD_KAFKA_KEEP_RAW_MAIL").orElse("30m"));
        }
        shared.put("MAILYARD_ADMIN_TOKEN", secrets.adminToken());
        shared.put("MAILYARD_SECRET_KEY", secrets.secretKey());
        shared.put("MAILYARD_BIND", options.bind().literal());
        shared.put("MAILYARD_RPC_BIND", BindAddress.LOOPBACK.literal());
        shared.put("MAILYARD_MANAGEMENT_BIND", BindAddress.LOOPBACK.literal());
    }

    /** What the user's environment may override. */
    private static Map<String, String> defaults(Options options, DataFolder folder) {
        Map<String, String> defaults = new HashMap<>();
        defaults.put("MAILYARD_BLOBS_DIR", folder.blobs().toString());
        defaults.put("MAILYARD_DISK_WATCH", folder.path().toString());
        // Each partition is synced to disk by itself, which pays only where there are cores to store them side by side.
        defaults.put(
                "MAILYARD_KAFKA_PARTITIONS",
                options.replicas() > 1 || Runtime.getRuntime().availableProcessors() >= 4 ? "4" : "1");
        // Conveniences that are safe only while no other machine can connect.
        if (options.bind().isLoopback()) {
            defaults.put("MAILYARD_SIGNUP", "open");
            defaults.put("MAILYARD_WEBHOOKS_ALLOW_NETWORKS", "127.0.0.0/8,::1/128");
        }
        return defaults;
    }

    public Settings of(Instance instance, List<Instance> all) {
        Map<String, String> environment = new HashMap<>(shared);
        environment.put("MAILYARD_INSTANCE", Integer.toString(instance.name().replica()));
        instance.ports().forEach((port, number) -> environment.put(port.setting(), number.toString()));
        Layout.publicPorts(all).forEach((port, number) -> {
            if (FOR_MAIL_CLIENTS.contains(port)) {
                String name = "MAILYARD_PUBLIC_" + port.name() + "_PORT";
                environment.put(name, user.get(name).orElse(number.toString()));
            }
        });
        for (Service service : Service.values()) {
            if (service.listensOn(Port.RPC)) {
                environment.put("MAILYARD_RPC_" + service.name(), rpcAddresses(service, all));
            }
        }
        return new Settings(environment);
    }

    private static String rpcAddresses(Service service, List<Instance> all) {
        return all.stream()
                .filter(instance -> instance.services().contains(service))
                .map(instance -> BindAddress.LOOPBACK.authority(Port.RPC.in(instance.ports())))
                .collect(Collectors.joining(","));
    }
}
