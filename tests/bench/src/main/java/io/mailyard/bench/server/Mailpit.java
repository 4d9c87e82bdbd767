package io.mailyard.bench.server;

import io.mailyard.bench.process.BoundedWait;
import io.mailyard.bench.process.Daemon;
import io.mailyard.bench.process.Programs;
import io.mailyard.bench.process.WorkFolder;
import java.io.IOException;
import java.net.URI;
import java.net.http.WebSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** Mailpit, with its mail in one SQLite file. It keeps all of it here, and not only its usual 500. */
public final class Mailpit implements Watchable {
    private final Daemon daemon;
    private final int smtpPort;
    private final Api api;

    private Mailpit(Daemon daemon, int smtpPort, Api api) {
        this.daemon = daemon;
        this.smtpPort = smtpPort;
        this.api = api;
    }

    public static Mailpit start(WorkFolder place) throws IOException, InterruptedException {
        Path program = Programs.find("mailpit", "conda-forge has it");
        Path home = place.newFolder("mailpit");
        int smtp = Programs.freePort();
        int web = Programs.freePort();
        ProcessBuilder command = new ProcessBuilder(
                program.toString(),
                "--quiet",
                "--max=0",
                "--disable-version-check",
                "--smtp-disable-rdns",
                "--database=" + home.resolve("mail.db"),
                "--smtp=127.0.0.1:" + smtp,
                "--listen=127.0.0.1:" + web);
        // A setting of the user's could have it pass the load on to a real server.
        command.environment().keySet().removeIf(name -> name.startsWith("MP_"));
        Daemon daemon = new Daemon("Mailpit", command, home, place);
        daemon.awaitReady(() -> Programs.listens(web) && Programs.listens(smtp));
        return new Mailpit(daemon, smtp, new Api(URI.create("http://127.0.0.1:" + web), ""));
    }

    @Override
    public String name() {
        return "Mailpit";
    }

    @Override
    public int smtpPort() {
        return smtpPort;
    }

    @Override
    public Optional<Daemon> daemon() {
        return Optional.of(daemon);
    }

    /** It has one list for all addresses. */
    @Override
    public void prepare(List<String> mailboxes) {}

    @Override
    public void awaitStored(long expected) throws IOException, InterruptedException {
        BoundedWait.until(() -> count(List.of()) >= expected, "Mailpit's last mail");
    }

    @Override
    public long count(List<String> mailboxes) throws IOException, InterruptedException {
        return api.get("/api/v1/info").path("Messages").asLong();
    }

    // A socket for each mail, since one that stayed open would be told of all the mail of a burst.
    @Override
    public CompletableFuture<Long> watch() throws IOException, InterruptedException {
        CompletableFuture<Long> arrival = new CompletableFuture<>();
        BoundedWait.await(
                api.socket("/api/events", new WebSocket.Listener() {
                    @Override
                    public CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
                        long now = System.nanoTime();
                        if (text.toString().contains("\"Type\":\"new\"")) {
                            arrival.complete(now);
                            socket.abort();
                        }
                        socket.request(1);
                        return CompletableFuture.completedFuture(last);
                    }
                }),
                "Mailpit's socket");
        return arrival;
    }

    @Override
    public void close() throws IOException {
        daemon.close();
    }
}
