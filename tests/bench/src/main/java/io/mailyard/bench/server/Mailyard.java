package io.mailyard.bench.server;

import com.fasterxml.jackson.databind.JsonNode;
import io.mailyard.bench.load.SmtpClient;
import io.mailyard.bench.process.BoundedWait;
import io.mailyard.bench.process.Daemon;
import io.mailyard.bench.process.WorkFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** The product as {@code mailyard up} runs it: a fresh data folder, the shipped defaults, the operator's token. */
public final class Mailyard implements Watchable {
    /** A partition's mail is stored in the order of its 250s, so with one partition a last mail marks the end of a run. */
    private static final String MARKER = "marker";

    private static final int REQUESTS_AT_ONCE = 4;
    private static final Duration LONGEST_INDEXING = Duration.ofMinutes(20);

    private final long readyAt = System.nanoTime();
    private final Set<String> mailboxes = new HashSet<>();
    private final Map<String, String> cursors = new ConcurrentHashMap<>();
    private final Daemon daemon;

    private final Api api;
    private final Api management;
    private final int smtpPort;
    private final int imapPort;

    private Mailyard(Daemon daemon, JsonNode state) {
        this.daemon = daemon;

        this.api = new Api(
                URI.create(state.path("http").asText()),
                state.path("admin_token").asText());
        this.management = new Api(
                URI.create("http://127.0.0.1:" + state.findPath("management").asInt()), "");
        this.smtpPort = state.path("smtp").asInt();
        this.imapPort = state.path("imap").asInt();
    }

    /** Release 0.1.0 has none. */
    public static boolean hasCache(Path root) {
        try {
            return Files.readString(root.resolve("mailyard")).contains("MAILYARD_CACHE");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** As {@code mailyard up} does after a build. */
    public static void makeCache(Path root, WorkFolder place) throws IOException, InterruptedException {
        place.run(List.of(
                "env",
                "-u",
                "MAILYARD_CACHE",
                "MAILYARD_NO_BUILD=1",
                root.resolve("mailyard").toString(),
                "prepare"));
    }

    public static Mailyard start(Path root, WorkFolder place) throws IOException, InterruptedException {
        Path home = place.newFolder("mailyard");
        Path data = home.resolve("data");
        ProcessBuilder up = new ProcessBuilder(
                root.resolve("mailyard").toString(),
                "up",
                "--data",
                data.toString(),
                "--http=0",
                "--smtp=0",
                "--submission=0",
                "--imap=0");
        // Also keeps the load out of a database that the user has named for another Mailyard.
        up.environment().keySet().removeIf(name -> name.startsWith("MAILYARD_"));
        up.environment().put("MAILYARD_NO_BUILD", "1");
        // The one setting: without a rate, the operator's requests would skip the limiter's window.
        up.environment().put("MAILYARD_PLANS_UNLIMITED_RATE", "1000000");

        Daemon daemon = new Daemon("Mailyard", up, home, place);
        Path state = data.resolve("mailyard.json");
        daemon.awaitReady(() -> Files.exists(state));
        return new Mailyard(daemon, Api.parse(Files.readString(state)));
    }

    public Api api() {
        return api;
    }

    public int imapPort() {
        return imapPort;
    }

    @Override
    public Optional<Daemon> daemon() {
        return Optional.of(daemon);
    }

    public Duration age() {
        return Duration.ofNanos(System.nanoTime() - readyAt);
    }

    public double residentMegabytes() {
        return daemon.residentMegabytes();
    }

    public double proportionalMegabytes() {
        return daemon.proportionalMegabytes();
    }

    /** Deletes the mailbox's mail. */
    public void empty(String name) throws IOException, InterruptedException {
        api.delete(Api.inbox(name));
    }

    public void awaitQuiet() throws IOException, InterruptedException {
        daemon.awaitQuiet();
    }

    public void awaitIndexed() throws IOException, InterruptedException {
        for (long seconds = 0; searchBacklog() > 0; seconds++) {
            if (seconds > LONGEST_INDEXING.toSeconds()) {
                throw new IOException("The search index did not catch up.");
            }
            // Not more often, since counting the backlog takes time from indexing it.
            Thread.sleep(1_000);
        }
    }

    public double searchBacklog() throws IOException, InterruptedException {
        return metric("mailyard_search_backlog");
    }

    public double metric(String name) throws IOException, InterruptedException {
        return management
                .text("/q/metrics")
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .map(line -> Double.valueOf(line.substring(name.length())))
                .findFirst()
                .orElseThrow(() -> new IOException("Mailyard has no metric " + name + "."));
    }

    @Override
    public String name() {
        return "Mailyard";
    }

    @Override
    public int smtpPort() {
        return smtpPort;
    }

    @Override
    public void prepare(List<String> names) throws IOException, InterruptedException {
        List<String> missing = Stream.concat(Stream.of(MARKER), names.stream())
                .filter(mailboxes::add)
                .toList();
        BoundedWait.forEach(missing, REQUESTS_AT_ONCE, name -> api.post("/v1/me/mailboxes", new Api.NewMailbox(name)));
    }

    @Override
    public void awaitStored(long expected) throws IOException, InterruptedException {
        try (SmtpClient client = new SmtpClient(smtpPort)) {
            client.send(MARKER, "The end");
        }
        BoundedWait.until(() -> advance(MARKER, api.text(waitOn(MARKER))), "The last mail");
    }

    @Override
    public long count(List<String> names) throws IOException, InterruptedException {
        AtomicLong total = new AtomicLong();
        BoundedWait.forEach(
                names,
                REQUESTS_AT_ONCE,
                name -> total.addAndGet(api.get(Api.inbox(name) + "/emails?limit=1")
                        .path("total")
                        .asLong()));
        return total.get();
    }

    @Override
    public CompletableFuture<Long> watch() throws IOException, InterruptedException {
        prepare(List.of(WATCHED));
        return api.later(waitOn(WATCHED)).thenApply(answer -> {
            long now = System.nanoTime();
            if (!advance(WATCHED, answer)) {
                throw new IllegalStateException("the wait ended without it");
            }
            return now;
        });
    }

    @Override
    public void close() throws IOException {
        daemon.close();
    }

    private String waitOn(String name) {
        return Api.inbox(name) + "?since=" + cursors.getOrDefault(name, "0");
    }

    /** False if the wait ended with no mail. */
    private boolean advance(String name, String answer) {
        if (!answer.isEmpty()) {
            cursors.put(name, Api.parse(answer).path("next_since").asText());
        }
        return !answer.isEmpty();
    }
}
