package io.mailyard.ingestion;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.mailyard.address.Address;
import io.mailyard.address.DomainName;
import io.mailyard.async.Unis;
import io.mailyard.ingestion.grammar.ClientName;
import io.mailyard.ingestion.grammar.ReceivedHeader;
import io.mailyard.ingestion.kafka.KafkaAcceptedTopic;
import io.mailyard.lifecycle.WarmUp;
import io.mailyard.model.Ids;
import io.mailyard.routing.Operator;
import io.mailyard.routing.Router;
import io.mailyard.routing.ServedDomains;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Instant;
import java.util.Optional;

/** Loads the code for accepting a mail at the start. No mail is accepted, and no metric moves. */
@Singleton
record AcceptanceWarmUp(ServedDomains domains, Router router, KafkaAcceptedTopic topic) {
    void run(InetSocketAddress port) {
        WarmUp.inBackground(() -> {
            topic.warmUp();
            greet(port);
            new ReceivedHeader(
                            ClientName.UNKNOWN,
                            InetAddress.getLoopbackAddress(),
                            domains.hostname(),
                            ReceivedHeader.Protocol.of(true, false, false),
                            Ids.next(),
                            Optional.of(Address.parse("sample@example.invalid")),
                            Instant.now())
                    .format();
        });
        WarmUp.ifInOneProcess(() -> {
            for (DomainName shared : domains.shared().stream().limit(1).toList()) {
                Unis.await(router.route(new Address(Ids.next().toString(), "", shared)));
            }
            Unis.await(router.directory().plan(Operator.ACCOUNT_ID.toString()));
        });
    }

    private static void greet(InetSocketAddress port) throws IOException {
        InetAddress host = port.getAddress().isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : port.getAddress();
        try (Socket client = new Socket(host, port.getPort())) {
            client.setSoTimeout(5_000);
            client.getOutputStream()
                    .write("EHLO localhost\r\nMAIL FROM:<sample@example.invalid>\r\nQUIT\r\n".getBytes(US_ASCII));
            client.getInputStream().transferTo(OutputStream.nullOutputStream());
        }
    }
}
