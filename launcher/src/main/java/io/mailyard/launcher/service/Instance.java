package io.mailyard.launcher.service;

import io.mailyard.launcher.port.Port;
import io.mailyard.launcher.process.ProcessName;
import java.util.List;
import java.util.Map;

/** One application process: the services in it, and its ports. */
public record Instance(ProcessName name, List<Service> services, Map<Port, Integer> ports) {

    boolean isStandalone() {
        return services.size() > 1;
    }
}
