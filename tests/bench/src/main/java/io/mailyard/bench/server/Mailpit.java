package io.mailyard.bench.server;

import io.mailyard.bench.process.BoundedWait;
import io.mailyard.bench.process.Daemon;
import io.mailyard.bench.process.Programs;
import io.mailyard.bench.process.WorkFolder;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;

/** MailDev from npm, with its defaults: it keeps mail in memory and in files that it never syncs, all in one list. */
public final class MailDev implements Server {
    private final Daemon daemon;
    private final int smtpPort;
    private final Api api;

    private MailDev(Daemon daemon, int smtpPort, Api api) {
        this.daemon = daemon;
        this.smtpPort = smtpPort;
        this.api = api;
    }

    public static MailDev start(WorkFolder place) throws IOException, InterruptedException {
        Path program = Programs.find("maildev", "npm install -g maildev");
        Path home = place.newFolder("maildev");
        int smtp = Programs.freePort();
        int web = Programs.freePort();
        ProcessBuilder command = new ProcessBuilder(
                program.toString(),
                "--silent",
                "--ip=127.0.0.1",
                "--web-ip=127.0.0.1",
                "--smtp=" + smtp,
                "--web=" + web);
        // A setting of the user's could have it pass the load on to a real server.
        command.environment().keySet().removeIf(name -> name.startsWith("MAILDEV_"));
        command.environment().put("TMPDIR", home.toString());
        Daemon daemon = new Daemon("MailDev", command, home, place);
        daemon.awaitReady(() -> Programs.listens(web) && Programs.listens(smtp));
        return new MailDev(daemon, smtp, new Api(URI.create("http://127.0.0.1:" + web), ""));
    }

    @Override
    public String name() {
        return "MailDev";
    }

    @Override
    public int smtpPort() {
        return smtpPort;
    }

    /** It is quickest when empty. */
    @Override
    public void prepare(List<String> mailboxes) throws IOException, InterruptedException {
        api.delete("/api/email/all");
    }

    @Override
    public void awaitStored(long expected) throws IOException, InterruptedException {
        BoundedWait.until(() -> count(List.of()) >= expected, "MailDev's last mail");
    }

    @Override
    public long count(List<String> mailboxes) throws IOException, InterruptedException {
        return api.get("/api/email/summary?limit=1").path("storeTotal").asLong();
    }

    @Override
    public void close() throws IOException {
        daemon.close();
    }
}
