package io.mailyard.launcher.up;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import io.mailyard.launcher.folder.Disk;
import io.mailyard.launcher.port.BindAddress;
import io.mailyard.launcher.port.Port;
import io.mailyard.launcher.process.ProcessName;
import io.mailyard.launcher.process.RunningProcess;
import io.mailyard.launcher.service.Instance;
import io.mailyard.launcher.service.Layout;
import io.mailyard.launcher.service.Service;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** {@code mailyard.json}, which tells scripts and tests that Mailyard is ready, and where to find it. */
final class StateFile {

    private static final Separators SEPARATORS =
            Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER);

    private final Path file;
    private final BindAddress bind;
    private final List<Instance> instances;
    private final String kafka;
    private final String adminToken;
    private boolean withdrawn;

    StateFile(Path file, BindAddress bind, List<Instance> instances, String kafka, String adminToken) {
        this.file = file;
        this.bind = bind;
        this.instances = instances;
        this.kafka = kafka;
        this.adminToken = adminToken;
    }

    synchronized void publish(List<RunningProcess> processes) throws IOException {
        if (withdrawn) {
            return;
        }
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.setPrettyPrinter(new DefaultPrettyPrinter(SEPARATORS));
            json.writeStartObject();
            writePublicPorts(json);
            json.writeStringField("kafka", kafka);
            json.writeStringField("admin_token", adminToken);
            writePids(json, processes);
            writeProcesses(json, processes);
            json.writeEndObject();
        }
        Disk.replacePrivately(file, text + "\n");
    }

    /** Removes the file for good: a restart that races with the stop cannot bring it back. */
    synchronized void withdraw() {
        withdrawn = true;
        Disk.discard(file);
    }

    private void writePublicPorts(JsonGenerator json) throws IOException {
        Map<Port, Integer> ports = Layout.publicPorts(instances);
        if (ports.containsKey(Port.TEST_HTTP)) {
            json.writeObjectFieldStart("test");
            json.writeStringField("http", "http://" + bind.authority(Port.TEST_HTTP.in(ports)));
            json.writeNumberField("smtp", Port.TEST_SMTP.in(ports));
            json.writeEndObject();
        }
        ports.keySet().removeAll(Set.of(Port.TEST_HTTP, Port.TEST_SMTP));
        for (Map.Entry<Port, Integer> port : ports.entrySet()) {
            if (port.getKey() == Port.HTTP) {
                json.writeStringField("http", "http://" + bind.authority(port.getValue()));
            } else {
                json.writeNumberField(port.getKey().key(), port.getValue());
            }
        }
    }

    private void writePids(JsonGenerator json, List<RunningProcess> processes) throws IOException {
        json.writeObjectFieldStart("pids");
        json.writeNumberField("launcher", ProcessHandle.current().pid());
        for (RunningProcess process : processes) {
            if (process.name().replica() == 1) {
                for (String role : roles(process.name())) {
                    json.writeNumberField(role, process.pid());
                }
            }
        }
        json.writeEndObject();
    }

    /** An application stands for the services in it, and a server for itself. */
    private List<String> roles(ProcessName name) {
        return instances.stream()
                .filter(instance -> instance.name().equals(name))
                .findFirst()
                .map(instance -> instance.services().stream().map(Service::key).toList())
                .orElse(List.of(name.program()));
    }

    private static void writeProcesses(JsonGenerator json, List<RunningProcess> processes) throws IOException {
        json.writeArrayFieldStart("processes");
        for (RunningProcess process : processes) {
            json.writeStartObject();
            json.writeStringField("name", process.name().program());
            json.writeNumberField("replica", process.name().replica());
            json.writeNumberField("pid", process.pid());
            json.writeObjectFieldStart("ports");
            for (Map.Entry<Port, Integer> port : process.ports().entrySet()) {
                json.writeNumberField(port.getKey().key(), port.getValue());
            }
            json.writeEndObject();
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
