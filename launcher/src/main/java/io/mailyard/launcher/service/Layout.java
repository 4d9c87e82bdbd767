package io.mailyard.launcher.service;

import io.mailyard.launcher.config.Options;
import io.mailyard.launcher.port.BindAddress;
import io.mailyard.launcher.port.FreePorts;
import io.mailyard.launcher.port.Port;
import io.mailyard.launcher.process.ProcessName;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Decides which application processes run, and on which ports. */
public final class Layout {

    private final Options options;
    private final FreePorts freePorts;

    private Layout(Options options, FreePorts freePorts) {
        this.options = options;
        this.freePorts = freePorts;
    }

    public static List<Instance> of(Options options, FreePorts freePorts) {
        Layout layout = new Layout(options, freePorts);
        layout.claimChosenPorts();
        return layout.instances();
    }

    /** The ports that users are told of: those of the first replicas. */
    public static Map<Port, Integer> publicPorts(List<Instance> instances) {
        Map<Port, Integer> ports = new EnumMap<>(Port.class);
        instances.stream()
                .filter(instance -> instance.name().replica() == 1)
                .forEach(instance -> ports.putAll(instance.ports()));
        ports.keySet().removeIf(port -> !port.isPublic());
        return ports;
    }

    /** Comes before any port is drawn, so that no draw takes a chosen one. */
    private void claimChosenPorts() {
        options.ports().forEach((port, number) -> {
            if (number != 0 && anyListens(List.of(Service.values()), port)) {
                freePorts.claim(options.bind(), port, number);
            }
        });
    }

    private List<Instance> instances() {
        if (!options.split()) {
            return List.of(instance(new ProcessName("standalone"), List.of(Service.values())));
        }
        List<Instance> instances = new ArrayList<>();
        for (Service service : Service.values()) {
            for (int replica = 1; replica <= options.replicas(); replica++) {
                instances.add(instance(new ProcessName(service.key(), replica), List.of(service)));
            }
        }
        return instances;
    }

    private Instance instance(ProcessName name, List<Service> services) {
        Map<Port, Integer> ports = new EnumMap<>(Port.class);
        for (Port port : Port.values()) {
            if (anyListens(services, port)) {
                number(port, name).ifPresent(number -> ports.put(port, number));
            }
        }
        return new Instance(name, services, ports);
    }

    private Optional<Integer> number(Port port, ProcessName name) {
        if (!port.isPublic()) {
            return Optional.of(freePorts.take(BindAddress.LOOPBACK));
        }
        return Optional.ofNullable(options.ports().get(port))
                .map(chosen -> chosen != 0 && name.replica() == 1 ? chosen : freePorts.take(options.bind()));
    }

    private static boolean anyListens(List<Service> services, Port port) {
        return services.stream().anyMatch(service -> service.listensOn(port));
    }
}
