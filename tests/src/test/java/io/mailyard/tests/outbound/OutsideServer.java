package io.mailyard.tests.outbound;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.subethamail.smtp.MessageHandler;
import org.subethamail.smtp.RejectException;
import org.subethamail.smtp.auth.EasyAuthenticationHandlerFactory;
import org.subethamail.smtp.auth.LoginFailedException;
import org.subethamail.smtp.server.SMTPServer;

/**
 * Somebody else's mail server. It refuses {@code gone@} for good, {@code full@} for now and {@code grey@} and {@code surplus@} once, and
 * keeps {@code slow@} waiting until it is released.
 */
public final class OutsideServer implements AutoCloseable {
    static final String PASSWORD = "p@ss/word";

    /** The text has a char for each byte. */
    public record Mail(List<String> recipients, String text) {}

    final Set<String> asked = ConcurrentHashMap.newKeySet();

    private final List<Mail> mails = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Boolean> released = new CompletableFuture<>();
    private final SMTPServer server;

    public OutsideServer(String address, boolean needsLogin) throws IOException {
        server = SMTPServer.port(0)
                .bindAddress(InetAddress.getByName(address))
                .hostName("mx.outside.test")
                .insertReceivedHeaders(false)
                .requireAuth(needsLogin)
                .authenticationHandlerFactory(new EasyAuthenticationHandlerFactory((user, password, context) -> {
                    if (!password.equals(PASSWORD)) {
                        throw new LoginFailedException();
                    }
                }))
                .messageHandlerFactory(context -> new Handler())
                .build();
        server.start();
    }

    public int port() {
        return server.getPortAllocated();
    }

    public List<Mail> mailsTo(String recipient) {
        return mails.stream()
                .filter(mail -> mail.recipients().contains(recipient))
                .toList();
    }

    public Mail awaitMailTo(String recipient) {
        return await().atMost(Duration.ofSeconds(90))
                .until(() -> mailsTo(recipient), found -> !found.isEmpty())
                .get(0);
    }

    public void release() {
        released.complete(true);
    }

    @Override
    public void close() {
        release();
        server.stop();
    }

    private final class Handler implements MessageHandler {
        private final List<String> recipients = new ArrayList<>();

        @Override
        public void from(String sender) {}

        @Override
        public void recipient(String address) throws RejectException {
            boolean first = asked.add(address);
            if (address.startsWith("gone@")) {
                throw new RejectException(550, "5.1.1 No such user");
            }
            if (address.startsWith("full@") || (address.startsWith("grey@") && first)) {
                throw new RejectException(451, "4.2.0 Try later");
            }
            if (address.startsWith("surplus@") && first) {
                throw new RejectException(552, "5.5.3 Too many recipients");
            }
            if (address.startsWith("slow@")) {
                released.join();
            }
            recipients.add(address);
        }

        @Override
        public String data(InputStream data) throws IOException {
            mails.add(new Mail(recipients, new String(data.readAllBytes(), ISO_8859_1)));
            return null;
        }

        @Override
        public void done() {}
    }
}
