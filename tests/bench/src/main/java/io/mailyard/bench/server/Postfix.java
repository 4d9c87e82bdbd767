package io.mailyard.bench.server;

import io.mailyard.bench.load.SmtpClient;
import io.mailyard.bench.load.SmtpSource;
import io.mailyard.bench.process.BoundedWait;
import io.mailyard.bench.process.Missing;
import io.mailyard.bench.process.Programs;
import io.mailyard.bench.process.WorkFolder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchService;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;

/**
 * A Postfix of its own, beside any that the machine runs, delivering into Maildirs. It syncs each mail in its queue
 * before the 250, and again in the Maildir. Its limits are its defaults, and it can send nothing out.
 */
public final class Postfix implements Watchable {
    private static final String MAIN = """
            compatibility_level = 3.6
            queue_directory = {home}/queue
            data_directory = {home}/data
            maillog_file = {home}/log
            maillog_file_prefixes = {home}
            myhostname = postfix.test
            inet_interfaces = 127.0.0.1
            inet_protocols = ipv4
            mydestination =
            alias_maps =
            smtpd_peername_lookup = no
            default_transport = error
            virtual_mailbox_domains = {domain}
            virtual_mailbox_base = {home}/mail
            virtual_mailbox_maps = hash:{home}/mailboxes
            virtual_uid_maps = static:65534
            virtual_gid_maps = static:65534
            """;

    private static final String MASTER = """
            127.0.0.1:{port} inet n - n - - smtpd
            cleanup unix n - n - 0 cleanup
            qmgr unix n - n 300 1 qmgr
            rewrite unix - - n - - trivial-rewrite
            bounce unix - - n - 0 bounce
            defer unix - - n - 0 bounce
            trace unix - - n - 0 bounce
            proxymap unix - - n - - proxymap
            error unix - - n - - error
            retry unix - - n - - error
            virtual unix - n n - - virtual
            anvil unix - - n - 1 anvil
            postlog unix-dgram n - n - 1 postlogd
            """;

    private static final String LONGEST_SOCKET = "queue/private/proxymap";
    private static final int SOCKET_PATH_BYTES = 107;

    private final Path program = Programs.find("postfix", "Debian has it");
    private final int port = Programs.freePort();
    private final WorkFolder place;
    private final Path home;
    private boolean running;

    private Postfix(WorkFolder place) throws IOException {
        if (!"root".equals(System.getProperty("user.name"))) {
            throw new Missing("Postfix starts only for root");
        }
        this.place = place;
        this.home = place.newFolder("postfix");
        if (home.resolve(LONGEST_SOCKET).toString().getBytes(StandardCharsets.UTF_8).length > SOCKET_PATH_BYTES) {
            throw new Missing("Postfix's sockets need a --dir with a shorter path");
        }
    }

    public static Postfix start(WorkFolder place, int many) throws IOException, InterruptedException {
        Postfix postfix = new Postfix(place);
        place.closeAtTheEnd(postfix);
        postfix.configure(Stream.concat(Stream.of(ONE, WATCHED), SmtpSource.numbered(MANY, many).stream())
                .toList());
        postfix.control("start");
        BoundedWait.until(() -> Programs.listens(postfix.port), "Postfix's port");
        return postfix;
    }

    @Override
    public String name() {
        return "Postfix";
    }

    @Override
    public int smtpPort() {
        return port;
    }

    /** Its mailboxes are all in its table from the start. */
    @Override
    public void prepare(List<String> mailboxes) {}

    // The queue is small, where listing a Maildir again and again would take time from the deliveries.
    @Override
    public void awaitStored(long expected) throws IOException, InterruptedException {
        BoundedWait.until(
                () -> files(home.resolve("queue/incoming")) + files(home.resolve("queue/active")) == 0,
                "Postfix's last mail");
    }

    @Override
    public long count(List<String> mailboxes) throws IOException {
        long count = 0;
        for (String name : mailboxes) {
            count += files(newMail(name));
        }
        return count;
    }

    @Override
    public CompletableFuture<Long> watch() throws IOException {
        WatchService watcher = home.getFileSystem().newWatchService();
        newMail(WATCHED).register(watcher, StandardWatchEventKinds.ENTRY_CREATE);
        return CompletableFuture.supplyAsync(() -> {
            try (watcher) {
                watcher.take();
                return System.nanoTime();
            } catch (IOException | InterruptedException e) {
                throw new CompletionException(e);
            }
        });
    }

    @Override
    public synchronized void close() throws IOException {
        try {
            if (running) {
                control("stop");
            }
            WorkFolder.remove(home);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void configure(List<String> names) throws IOException, InterruptedException {
        Path configuration = Files.createDirectory(home.resolve("etc"));
        Files.writeString(
                configuration.resolve("main.cf"),
                MAIN.replace("{home}", home.toString()).replace("{domain}", SmtpClient.DOMAIN));
        Files.writeString(configuration.resolve("master.cf"), MASTER.replace("{port}", Integer.toString(port)));
        Files.createDirectory(home.resolve("queue"));
        Files.createDirectories(newMail(WATCHED));
        place.run(List.of("chown", "-R", "65534:65534", home.resolve("mail").toString()));
        Path table = Files.write(
                home.resolve("mailboxes"),
                names.stream()
                        .map(name -> SmtpClient.address(name) + " " + name + "/")
                        .toList());
        place.run(
                List.of(program.resolveSibling("postmap").toString(), "-c", configuration.toString(), "hash:" + table));
    }

    private synchronized void control(String verb) throws IOException, InterruptedException {
        place.run(List.of(program.toString(), "-c", home.resolve("etc").toString(), verb));
        running = verb.equals("start");
    }

    private Path newMail(String name) {
        return home.resolve("mail").resolve(name).resolve("new");
    }

    private static long files(Path folder) throws IOException {
        if (!Files.exists(folder)) {
            return 0;
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.count();
        }
    }
}
