package io.mailyard.ingestion;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.mailyard.address.Address;
import io.mailyard.address.DomainName;
import io.mailyard.async.Unis;
import io.mailyard.ingestion.acceptance.DiskWatch;
import io.mailyard.ingestion.kafka.KafkaAcceptedTopic;
import io.mailyard.lifecycle.WarmUp;
import io.mailyard.model.Ids;
import io.mailyard.routing.Operator;
import io.mailyard.routing.Router;
import io.mailyard.routing.ServedDomains;
import io.mailyard.telemetry.Tracing;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;

/** Loads the code for accepting a mail at the start. No mail is accepted, and no metric moves. */
@Singleton
record AcceptanceWarmUp(ServedDomains domains, Router router, KafkaAcceptedTopic topic, DiskWatch disk) {
    void run(InetSocketAddress port) {
        WarmUp.inBackground(() -> {
            topic.warmUp();
            beginMail(port);
        });
        WarmUp.ifInOneProcess(() -> {
            for (DomainName shared : domains.shared().stream().limit(1).toList()) {
                Unis.await(router.route(new Address(Ids.next().toString(), "", shared)));
            }
            Unis.await(router.directory().plan(Operator.ACCOUNT_ID.toString()));
        });
    }

    private void beginMail(InetSocketAddress port) throws IOException {
        InetAddress host = port.getAddress().isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : port.getAddress();
        try (Socket client = new Socket(host, port.getPort())) {
            client.setSoTimeout(5_000);
            client.getOutputStream().write(commands().getBytes(US_ASCII));
            client.getInputStream().transferTo(OutputStream.nullOutputStream());
        }
    }

    // The mail never gets its last chunk. A refused recipient would be logged, and a mail that begins would be traced.
    private String commands() {
        String mail = "RCPT TO:<sample@" + domains.defaultDisposable().ascii() + ">\r\nBDAT 2\r\n\r\n";
        return "EHLO localhost\r\nMAIL FROM:<sample@example.invalid>\r\n"
                + (disk.isLow() || Tracing.isOn() ? "" : mail)
                + "QUIT\r\n";
    }
}
