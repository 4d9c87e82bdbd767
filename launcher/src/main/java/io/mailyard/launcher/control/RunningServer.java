package io.mailyard.launcher.control;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.mailyard.launcher.folder.DataFolder;
import io.mailyard.launcher.port.Port;
import io.mailyard.launcher.service.ReadinessProbe;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A Mailyard that has started, as its {@code mailyard.json} describes it. */
public record RunningServer(
        DataFolder folder, URI http, Map<Port, Integer> mailPorts, String adminToken, List<Integer> managementPorts) {

    /** Empty while it starts or stops. The file outlives a {@code kill -9}, so the folder's lock must be held. */
    public static Optional<RunningServer> in(DataFolder folder) throws IOException {
        JsonNode state;
        try {
            state = new ObjectMapper().readTree(Files.readAllBytes(folder.stateFile()));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
        Map<Port, Integer> mailPorts = new EnumMap<>(Port.class);
        for (Port port : Port.values()) {
            if (state.path(port.key()).isInt()) {
                mailPorts.put(port, state.path(port.key()).intValue());
            }
        }
        if (state.has("test")) {
            mailPorts.put(Port.TEST_SMTP, state.at("/test/smtp").intValue());
            mailPorts.put(
                    Port.TEST_HTTP, URI.create(state.at("/test/http").asText()).getPort());
        }
        return Optional.of(new RunningServer(
                folder,
                URI.create(state.required(Port.HTTP.key()).asText()),
                mailPorts,
                state.required("admin_token").asText(),
                state.findValues(Port.MANAGEMENT.key()).stream()
                        .map(JsonNode::intValue)
                        .toList()));
    }

    public InetSocketAddress smtp() {
        return new InetSocketAddress(http.getHost().replace("%25", "%"), Port.SMTP.in(mailPorts));
    }

    /** Asks every service whether it is ready. */
    public boolean isReady() {
        return managementPorts.stream().map(ReadinessProbe::new).allMatch(ReadinessProbe::isReady);
    }

    /** Where it listens and keeps its data, in indented lines. */
    public String describe() {
        String tls = mailPorts.containsKey(Port.IMAPS) ? ", and TLS on " + authority(Port.IMAPS) : "";
        String test = mailPorts.containsKey(Port.TEST_HTTP)
                ? "\n  Test  SMTP on " + authority(Port.TEST_SMTP) + ", and its mail at http://"
                        + authority(Port.TEST_HTTP)
                : "";
        return String.join(
                "\n",
                "  HTTP  " + http,
                "  SMTP  " + authority(Port.SMTP),
                "  IMAP  " + authority(Port.IMAP) + tls + test,
                "  Data  " + folder.path());
    }

    private String authority(Port port) {
        return http.getHost() + ":" + port.in(mailPorts);
    }

    @Override
    public String toString() {
        return http.toString();
    }
}
