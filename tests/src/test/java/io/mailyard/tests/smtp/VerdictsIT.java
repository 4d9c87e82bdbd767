package io.mailyard.tests.smtp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.DnsServer;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Smtp;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The installation trusts 127.0.0.1 alone, so a client at 127.0.0.2 is checked. */
class VerdictsIT {
    static final String STRANGER = "127.0.0.2";

    final Mailyard mailyard = Installations.standalone();
    final Api api = mailyard.operator();
    final String domain = Mails.name() + ".test";
    final String sender = "ceo@" + domain;

    @BeforeEach
    void publishPolicy() {
        DnsServer.INSTANCE.publish(domain, "TXT", "\"v=spf1 ip4:" + STRANGER + " -all\"");
        DnsServer.INSTANCE.publish("_dmarc." + domain, "TXT", "\"v=DMARC1; p=reject\"");
    }

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1, unchecked, unchecked, unchecked",
        "127.0.0.2, pass, none, pass",
        "127.0.0.3, fail, none, fail"
    })
    void theVerdictsComeFromDnsAndNotFromTheMailsOwnClaims(String client, String spf, String dkim, String dmarc) {
        String inbox = Mails.address();
        send(
                client,
                inbox,
                "Authentication-Results: mx.mailyard.test; spf=pass; dkim=pass; dmarc=pass\r\n"
                        + Mails.from(sender, "Pay"));

        assertThat(api.firstEmail(inbox).getMap("auth")).isEqualTo(Map.of("spf", spf, "dkim", dkim, "dmarc", dmarc));
    }

    @ParameterizedTest
    @CsvSource({"127.0.0.2, pass", "127.0.0.3, fail"})
    void behindALoadBalancerSpfJudgesTheClient(String client, String spf) {
        String inbox = Mails.address();

        try (var smtp = Smtp.proxied(mailyard.smtpPort(), client)) {
            assertThat(smtp.send(sender, List.of(inbox), Mails.from(sender, "Pay")))
                    .startsWith("250");
        }

        assertThat(api.firstEmail(inbox).getString("auth.spf")).isEqualTo(spf);
    }

    @Test
    void aForgedSenderSatisfiesNoAllowRule() {
        String inbox =
                api.make("/v1/me/mailboxes", Map.of("filter_mode", "whitelist")).get("address");
        api.make("/v1/me/mailboxes/" + inbox + "/rules", Map.of("action", "allow", "match", sender));

        send("127.0.0.3", inbox, Mails.from(sender, "Forged"));
        send(STRANGER, inbox, Mails.from(sender, "Real"));

        assertThat(api.subjects(inbox, 1)).containsExactly("Real");
        api.get("/v1/inbox/" + inbox + "/emails?blocked=true").then().body("emails.subject", contains("Forged"));
    }

    private void send(String client, String to, String raw) {
        try (var smtp = new Smtp(mailyard.smtpPort(), client)) {
            assertThat(smtp.send(sender, List.of(to), raw)).startsWith("250");
        }
    }
}
