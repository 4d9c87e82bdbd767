package io.mailyard.delivery.smtp;

import static io.mailyard.delivery.smtp.ScriptedServer.GREETING;
import static io.mailyard.delivery.smtp.Sending.ANN;
import static io.mailyard.delivery.smtp.Sending.MAIL;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.delivery.guard.AddressGuard;
import io.mailyard.dns.DnsAnswer;
import io.mailyard.dns.MailExchanger;
import io.mailyard.settings.Networks;
import io.smallrye.mutiny.Uni;
import java.io.IOException;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MxTransportTest {
    final ScriptedServer server = new ScriptedServer("127.0.0.1", 0);
    final Map<String, DnsAnswer<InetAddress>> hosts = new HashMap<>();
    final List<String> asked = new ArrayList<>();
    DnsAnswer<MailExchanger> exchangers = DnsAnswer.of(List.of());
    Networks allowed = Networks.of("127.0.0.0/8");

    MxTransportTest() throws IOException {
        hosts.put("good.test", at("127.0.0.1"));
    }

    @AfterEach
    void stop() throws IOException {
        server.close();
    }

    @Test
    void hostsAreTriedByPreferenceUntilOneAnswersAndAnyCertificateWillDo() {
        exchangers = DnsAnswer.of(List.of(
                new MailExchanger(30, "spare.test"),
                new MailExchanger(20, "good.test"),
                new MailExchanger(5, "missing.test")));

        assertThat(send()).isEqualTo(new Outcome("2.0.0", "250 2.0.0 Queued", "good.test"));
        assertThat(asked).containsExactly("missing.test", "good.test");
        assertThat(server.commands).contains("tls DATA");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aRefusedConnectionAndABusyGreetingLeadToTheNextHost() throws IOException {
        try (var busy = new ScriptedServer("127.0.0.3", server.port())) {
            busy.on(GREETING, "421 Busy");
            hosts.putAll(Map.of("down.test", at("127.0.0.2"), "busy.test", at("127.0.0.3")));
            mx("down.test", "busy.test", "good.test");

            assertThat(send().server()).isEqualTo("good.test");
            assertThat(asked).containsExactly("down.test", "busy.test", "good.test");
        }
    }

    @Test
    void aDomainWithoutMxIsItsOwnHostButNotOneWithANullMx() {
        hosts.put("shop.test", at("127.0.0.1"));
        assertThat(send().server()).isEqualTo("shop.test");

        mx("");

        assertThat(send().status()).isEqualTo("5.1.10");
        assertThat(server.mails).hasSize(1);
    }

    @Test
    void aMissingDomainIsFinalAndAFailureOfDnsIsNot() {
        assertThat(send().status()).isEqualTo("5.1.2");

        hosts.put("shop.test", DnsAnswer.failure());
        assertThat(send().status()).isEqualTo("4.4.3");

        hosts.put("shop.test", at("127.0.0.1"));
        exchangers = DnsAnswer.failure();
        assertThat(send().status()).isEqualTo("4.4.3");
    }

    @Test
    void a5xxGreetingIsFinalOnlyIfNoOtherHostMayWorkLater() {
        server.on(GREETING, "554 5.3.2 No mail here");
        mx("good.test");
        assertThat(send().status()).isEqualTo("5.3.2");

        hosts.put("unknown.test", DnsAnswer.failure());
        mx("good.test", "unknown.test");
        assertThat(send().status()).isEqualTo("4.4.3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"good.test", "127.0.0.1"})
    void aPrivateAddressIsNotDialled(String host) {
        allowed = Networks.of();
        mx(host);

        assertThat(send())
                .matches(outcome -> outcome.status().equals("5.4.4"))
                .extracting(Outcome::detail)
                .asString()
                .contains("not a public address");
        assertThat(server.commands).isEmpty();
    }

    private void mx(String... names) {
        exchangers = DnsAnswer.of(IntStream.range(0, names.length)
                .mapToObj(i -> new MailExchanger(i, names[i]))
                .toList());
    }

    private static DnsAnswer<InetAddress> at(String address) {
        return DnsAnswer.of(Networks.literal(address).stream().toList());
    }

    private Outcome send() {
        return new MxTransport(
                        domain -> Uni.createFrom().item(exchangers),
                        host -> {
                            asked.add(host);
                            return Uni.createFrom().item(hosts.getOrDefault(host, DnsAnswer.of(List.of())));
                        },
                        new AddressGuard(allowed),
                        server.port(),
                        Sending.CLIENT)
                .send(Sending.envelope(MAIL, ANN))
                .get(ANN);
    }
}
