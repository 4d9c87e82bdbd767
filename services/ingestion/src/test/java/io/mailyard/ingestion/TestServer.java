package io.mailyard.ingestion;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.address.Address;
import io.mailyard.blobs.BlobStore;
import io.mailyard.blobs.FolderBlobStore;
import io.mailyard.ingestion.acceptance.Acceptance;
import io.mailyard.ingestion.acceptance.Submission;
import io.mailyard.ingestion.server.ListenAddress;
import io.mailyard.ingestion.server.SmtpListener;
import io.mailyard.ingestion.session.SmtpLimits;
import io.mailyard.ingestion.session.Workers;
import io.mailyard.ingestion.verb.Logins;
import io.mailyard.ingestion.verb.Verbs;
import io.mailyard.ingestion.verdict.VerdictChecks;
import io.mailyard.ingestion.verdict.VerdictSettings;
import io.mailyard.mailports.proxy.Proxies;
import io.mailyard.mailports.tls.ServerKeys;
import io.mailyard.mailports.tls.TlsSettings;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mailbox.SubmitRequest;
import io.mailyard.proto.mailbox.SubmitResponse;
import io.mailyard.rawmail.RawMail;
import io.mailyard.routing.OutboundMode;
import io.mailyard.routing.Retention;
import io.mailyard.routing.Route;
import io.mailyard.routing.Router;
import io.mailyard.routing.ServedDomains;
import io.mailyard.senders.lookup.Resolver;
import io.mailyard.settings.Settings;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The real SMTP port, router and blob store, with a list in Kafka's place. It starts when it is first needed. */
public final class TestServer implements BeforeEachCallback, AfterEachCallback {
    static {
        // Mutiny's first use sets up context propagation, and fails if two threads race to it. Quarkus does it at
        // start.
        Uni.createFrom().item("").map(String::length).await().indefinitely();
    }

    private static final Vertx VERTX = Vertx.vertx();

    public interface Publishing {
        void publish(List<AcceptedMail> records) throws Exception;
    }

    private final Map<String, String> variables = new HashMap<>();
    private final List<AcceptedMail> accepted = new CopyOnWriteArrayList<>();
    private final List<SmtpClient> clients = new CopyOnWriteArrayList<>();
    private Path folder;
    private BlobStore blobs;
    private volatile Publishing topic = records -> {};
    private volatile Function<Address, Uni<Route>> router;
    // Loopback is trusted unless a test says otherwise, so most never ask DNS.
    private Resolver resolver;
    private Logins logins;
    private Submission submission;
    private ServerKeys keys;
    private SmtpListener listener;

    public TestServer with(String setting, String value) {
        variables.put(setting, value);
        return this;
    }

    /** Runs before records are listed, and may block or throw. */
    public void onPublish(Publishing topic) {
        this.topic = topic;
    }

    public void routeWith(Function<Address, Uni<Route>> router) {
        this.router = router;
    }

    public void resolveWith(Resolver resolver) {
        this.resolver = resolver;
    }

    /** Makes this the submission port. */
    public void submitTo(Logins logins, Function<SubmitRequest, Uni<SubmitResponse>> sending) {
        this.logins = logins;
        this.submission = new Submission(new RawMail(blobs), sending);
    }

    public synchronized int port() {
        if (listener == null) {
            Settings settings = new Settings(variables);
            ServedDomains domains = new ServedDomains(settings);
            SmtpLimits limits = new SmtpLimits(settings);
            keys = new TlsSettings(settings).keysFor(domains.hostname());
            router = router == null
                    ? new Router(domains, new Retention(new Settings(Map.of())), new NoAccounts())::route
                    : router;
            Acceptance acceptance = new Acceptance(
                    new RawMail(blobs),
                    records -> Workers.call(() -> {
                                topic.publish(records);
                                return accepted.addAll(records);
                            })
                            .replaceWithVoid());
            listener = new SmtpListener(
                    VERTX,
                    new ListenAddress(InetAddress.getLoopbackAddress(), 0),
                    new Proxies(settings),
                    domains.hostname(),
                    limits,
                    submission != null
                            ? Verbs.forSubmitting(
                                    domains,
                                    limits,
                                    keys,
                                    router,
                                    new OutboundMode(settings.text("MAILYARD_OUTBOUND", "off")),
                                    logins,
                                    submission)
                            : Verbs.forReceiving(
                                    domains,
                                    limits,
                                    keys,
                                    address -> router.apply(address),
                                    new VerdictChecks(new VerdictSettings(settings), resolver),
                                    acceptance));
            listener.start();
        }
        return listener.port();
    }

    /** A listener with no commands. */
    public SmtpListener listenOn(ListenAddress address) {
        Settings settings = new Settings(variables);
        var other = new SmtpListener(
                VERTX,
                address,
                new Proxies(settings),
                new ServedDomains(settings).hostname(),
                new SmtpLimits(settings),
                Map.of());
        other.start();
        return other;
    }

    /** A client that has not yet read the greeting. */
    public SmtpClient dial() throws IOException {
        SmtpClient client = new SmtpClient(port());
        clients.add(client);
        return client;
    }

    /** A client that has said EHLO. */
    public SmtpClient connect() throws IOException {
        SmtpClient client = dial();
        assertThat(client.reply()).startsWith("220 ");
        assertThat(client.ask("EHLO client.test")).startsWith("250-");
        return client;
    }

    /** Trusts only the last certificate of the server's chain. */
    public SSLSocketFactory trustingSockets() throws Exception {
        port();
        KeyStore roots = KeyStore.getInstance("JKS");
        roots.load(null, null);
        roots.setCertificateEntry(
                "root", keys.identity().chain().get(keys.identity().chain().size() - 1));
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(roots);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        return context.getSocketFactory();
    }

    public List<AcceptedMail> accepted() {
        return accepted;
    }

    public AcceptedMail only() {
        assertThat(accepted).hasSize(1);
        return accepted.get(0);
    }

    /** One character a byte. */
    public String raw(AcceptedMail mail) throws IOException {
        try (InputStream raw = new RawMail(blobs).open(mail.getRaw())) {
            return new String(raw.readAllBytes(), ISO_8859_1);
        }
    }

    /** What follows our Received header. */
    public String content(AcceptedMail mail) throws IOException {
        return raw(mail).split(" \\+0000\r\n", 2)[1];
    }

    public Path blobFolder() {
        return folder.resolve("blobs");
    }

    /** Blobs and unfinished uploads. */
    public List<Path> files() throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.filter(Files::isRegularFile).toList();
        }
    }

    /** Returns when every session has ended. */
    public void stop() {
        if (listener != null) {
            listener.close();
        }
    }

    @Override
    public void beforeEach(ExtensionContext context) throws IOException {
        folder = Files.createTempDirectory("ingestion");
        blobs = new FolderBlobStore(blobFolder());
    }

    @Override
    public void afterEach(ExtensionContext context) throws IOException {
        for (SmtpClient client : clients) {
            client.close();
        }
        stop();
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
