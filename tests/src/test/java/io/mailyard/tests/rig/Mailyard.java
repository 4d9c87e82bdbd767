package io.mailyard.tests.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;

/** An installation, started as users start it: by {@code ./mailyard up}. */
public final class Mailyard {
    /** One child of the launcher. */
    public record Part(String name, long pid, JsonNode ports) {
        public int port(String kind) {
            return ports.required(kind).asInt();
        }
    }

    private static final Duration START = Duration.ofMinutes(3);

    private final Path data;
    private final Path console;
    private final List<String> flags;
    private final Map<String, String> settings;
    private final Servers servers;
    private volatile Process launcher;

    Mailyard(String name, Map<String, String> settings, String... flags) {
        Path runs = Project.ROOT.resolve("tests/target/runs");
        try {
            this.data = Files.createTempDirectory(Files.createDirectories(runs), name + "-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        this.console = Path.of(data + ".console");
        this.flags = List.of(flags);
        this.servers = Boolean.getBoolean("mailyard.containers") ? Servers.inContainers() : Servers.embeddedIn(this);
        this.settings = new HashMap<>(settings);
        this.settings.putAll(servers.settings());
        Runtime.getRuntime().addShutdownHook(new Thread(this::stop));
    }

    public static ProcessBuilder command(Path data, String... flags) {
        List<String> words =
                new ArrayList<>(List.of(Project.ROOT.resolve("mailyard").toString(), "up"));
        words.addAll(List.of("--data", data.toString()));
        words.addAll(List.of(flags));
        for (String port : List.of("--http", "--smtp", "--submission", "--imap")) {
            if (!words.contains(port)) {
                words.addAll(List.of(port, "0"));
            }
        }
        if (words.contains("--test")) {
            words.addAll(List.of("--test-http", "0", "--test-smtp", "0"));
        }
        ProcessBuilder command = new ProcessBuilder(words);
        command.environment().keySet().removeIf(name -> name.startsWith("MAILYARD_"));
        command.environment().put("MAILYARD_NO_BUILD", "1");
        return command;
    }

    public Mailyard start() {
        return start(Map.of());
    }

    /** Starts on the same data, with some settings changed for this run only. */
    public Mailyard start(Map<String, String> changed) {
        assertThat(tryToStart(changed, flags)).as(this::console).isTrue();
        return this;
    }

    /** Likewise with other flags. False if the launcher ended instead. */
    public boolean tryToStart(Map<String, String> changed, List<String> otherFlags) {
        ProcessBuilder command = command(data, otherFlags.toArray(String[]::new));
        command.environment().putAll(settings);
        command.environment().putAll(changed);
        try {
            launcher = command.redirectErrorStream(true)
                    .redirectOutput(console.toFile())
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        await().atMost(START).until(() -> !launcher.isAlive() || console().contains("TOKEN="));
        return launcher.isAlive();
    }

    public long launcherPid() {
        return launcher.pid();
    }

    /** SIGTERM. */
    public void stop() {
        if (launcher != null) {
            launcher.destroy();
            launcher.onExit().join();
        }
    }

    /** {@code kill -9} of the launcher and of every process under it. */
    public void killEverything() {
        List<ProcessHandle> descendants = launcher.descendants().toList();
        killLauncher();
        descendants.forEach(ProcessHandle::destroyForcibly);
    }

    public void killLauncher() {
        launcher.destroyForcibly().onExit().join();
    }

    public static void signal(String signal, List<Long> pids) {
        for (long pid : pids) {
            Programs.run("sh", "-c", "kill -" + signal + " " + pid);
        }
    }

    /** Runs the check while every process of a part stands still, as a hung machine would. */
    public void whileFrozen(String name, Runnable check) {
        servers.needEmbedded();
        List<Long> pids = new ArrayList<>();
        for (Part part : parts(name)) {
            pids.add(part.pid());
            signal("STOP", List.of(part.pid()));
            ProcessHandle.of(part.pid()).orElseThrow().descendants().forEach(child -> pids.add(child.pid()));
        }
        signal("STOP", pids);
        try {
            check.run();
        } finally {
            signal("CONT", pids);
        }
    }

    /** Kills each process of a part, and returns when the launcher has started others. */
    public void killAndAwaitRestart(String name) {
        List<Long> before = parts(name).stream().map(Part::pid).toList();
        assertThat(before).isNotEmpty();
        signal("KILL", before);
        await().atMost(START)
                .until(() -> parts(name).size() == before.size()
                        && parts(name).stream().noneMatch(part -> before.contains(part.pid())));
    }

    /** For a test that restarted something, so that the next one finds all in order. */
    public void awaitReady() {
        await().atMost(START)
                .ignoreExceptions()
                .until(() -> parts().stream()
                        .filter(part -> part.ports().has("management"))
                        .allMatch(part -> new Api("http://127.0.0.1:" + part.port("management"), null)
                                        .statusOf("GET", "/q/health/ready", "")
                                == 200));
    }

    public Path blobOf(String emailId) {
        return data.resolve("blobs").resolve(emailId.substring(34)).resolve(emailId);
    }

    public JsonNode state() {
        try {
            return new ObjectMapper().readTree(data.resolve("mailyard.json").toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public List<Part> parts() {
        return StreamSupport.stream(state().required("processes").spliterator(), false)
                .map(part -> new Part(part.get("name").asText(), part.get("pid").asLong(), part.get("ports")))
                .toList();
    }

    public List<Part> parts(String name) {
        return parts().stream().filter(part -> part.name().equals(name)).toList();
    }

    public String console() {
        try {
            return Files.readString(console);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String log(String part) {
        try {
            return Files.readString(data.resolve("logs").resolve(part + ".log"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Path data() {
        return data;
    }

    public Servers servers() {
        return servers;
    }

    public String url() {
        return state().required("http").asText();
    }

    public int smtpPort() {
        return state().required("smtp").asInt();
    }

    /** Test mode's HTTP port. */
    public Api testPort() {
        return new Api(state().at("/test/http").asText(), null);
    }

    public int testSmtpPort() {
        return state().at("/test/smtp").asInt();
    }

    /** Delivers to test mode's SMTP port, and expects 250. */
    public void catchMail(String raw, String... to) {
        try (var smtp = new Smtp(testSmtpPort())) {
            assertThat(smtp.send(Mails.SENDER, List.of(to), raw)).startsWith("250");
        }
    }

    public Api operator() {
        return as(state().required("admin_token").asText());
    }

    public Api anonymous() {
        return as(as(null).make("/v1/sessions/anon", Map.of("turnstile_token", TurnstileStandIn.PASS))
                .get("token"));
    }

    public Account account(String plan) {
        String email = Mails.name() + "@people.test";
        String id = operator()
                .make("/v1/admin/accounts", Map.of("email", email, "password", Account.PASSWORD, "plan", plan))
                .get("id");
        return new Account(id, email, logIn(email));
    }

    public Api logIn(String email) {
        var login = Map.of("email", email, "password", Account.PASSWORD, "turnstile_token", TurnstileStandIn.PASS);
        return as(as(null).post("/v1/auth/login", login)
                .then()
                .statusCode(200)
                .extract()
                .path("token"));
    }

    public List<Api> throughEachGateway(Api api) {
        return parts("gateway").stream()
                .map(gateway -> new Api("http://127.0.0.1:" + gateway.port("http"), api.token()))
                .toList();
    }

    /** A client with this token, or with none. */
    public Api as(String token) {
        return new Api(url(), token);
    }

    /** Delivers by SMTP and expects 250. */
    public void send(String to, String raw) {
        assertThat(offer(to, raw)).startsWith("250");
    }

    /** Delivers so many copies of a mail to one inbox, each under a tag of its own, which counts from 0. */
    public void sendCopies(String to, int copies, String raw) {
        try (var smtp = new Smtp(smtpPort())) {
            for (int from = 0; from < copies; from += 100) {
                List<String> tagged = IntStream.range(from, Math.min(copies, from + 100))
                        .mapToObj(tag -> to.replace("@", "+" + tag + "@"))
                        .toList();
                assertThat(smtp.send(Mails.SENDER, tagged, raw)).startsWith("250");
            }
        }
    }

    /** Gives SMTP's last word on the mail. */
    public String offer(String to, String raw) {
        try (var smtp = new Smtp(smtpPort())) {
            return smtp.send(Mails.SENDER, List.of(to), raw);
        }
    }

    /** All that IMAP answers to a login, these commands and a logout. */
    public String askImap(String address, String password, String... commands) {
        String session =
                "a LOGIN " + address + " " + password + "\r\nb " + String.join("\r\nb ", commands) + "\r\nc LOGOUT\r\n";
        try (var socket = new Socket(
                InetAddress.getLoopbackAddress(), state().required("imap").asInt())) {
            socket.setSoTimeout(30_000);
            socket.getOutputStream().write(session.getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
