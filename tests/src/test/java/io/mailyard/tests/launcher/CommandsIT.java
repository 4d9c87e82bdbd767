package io.mailyard.tests.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that talk to a running Mailyard. */
class CommandsIT {
    final Mailyard mailyard = Installations.standalone();
    final String address = Mails.address();
    Terminal terminal;

    @BeforeEach
    void open(@TempDir Path folder) {
        terminal = new Terminal(folder)
                .with("MAILYARD_DATA", mailyard.data().toString())
                .with("ADDRESS", address);
    }

    @Test
    void statusSaysWhereItListens() {
        assertThat(terminal.output("./mailyard status")).contains("is running", mailyard.url());
    }

    @Test
    void theVersionIsTheProjects() {
        assertThat(terminal.output("./mailyard --version"))
                .isEqualTo("mailyard " + System.getProperty("mailyard.version"));
    }

    @Test
    void eachLoginLinkIsNew() {
        assertThat(terminal.output("./mailyard login-link; ./mailyard login-link")
                        .lines())
                .hasSize(2)
                .doesNotHaveDuplicates()
                .allMatch(link -> link.matches("http://\\S+/#/link/\\S+"));
    }

    @Test
    void cronsMailArrivesWholeThroughALinkAndWithoutALocale() throws IOException {
        String output = terminal.output("""
                ln -s "$CHECKOUT/mailyard" sendmail
                export LC_ALL=C
                printf 'Subject: Other\\n\\nNo.\\n' | ./sendmail $ADDRESS
                printf 'Subject: Grüße\\n\\n.\\nÇa va.\\n' | ./sendmail -FZoë -i -B8BITMIME -oem -f cron@b.test "${ADDRESS%@*}"
                ./mailyard wait $ADDRESS --subject GRÜ --from @b.test
                """);

        JsonNode email = new ObjectMapper().readTree(output);
        assertThat(email.get("from_name").asText()).isEqualTo("Zoë");
        assertThat(email.get("envelope_from").asText()).isEqualTo("cron@b.test");
        assertThat(email.get("text_body").asText().lines()).containsExactly(".", "Ça va.");
    }

    @Test
    void aRefusedRecipientIsNamedAndNobodyGetsTheMail() {
        Programs.Result result = terminal.run("echo Hi | ./mailyard sendmail $ADDRESS nobody@elsewhere.test");

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.output()).contains("nobody@elsewhere.test: 550");
        assertThat(terminal.run("./mailyard wait $ADDRESS --timeout 1s"))
                .isEqualTo(new Programs.Result(1, "No mail came to " + address + " in 1s.\n"));
    }

    @Test
    void aSecondMailIsWaitedForByPassingOverTheFirst() {
        mailyard.send(address, "Subject: Code\r\n\r\nYour code is 111111.\r\n");

        assertThat(terminal.run("./mailyard wait $ADDRESS --skip 1 --timeout 1").status())
                .isEqualTo(1);
        mailyard.send(address, "Subject: Code\r\n\r\nYour code is 222222.\r\n");
        assertThat(terminal.output("./mailyard wait $ADDRESS --skip 1 --code")).isEqualTo("222222");
    }

    @Test
    void aWaitPrintsOnlyTheLinkToOpen() {
        String link = "https://shop.test/verify?token=Xq7Lm2Zp9RtK4vBn";
        mailyard.send(
                address, "Subject: Verify your email\r\n\r\nHelp: https://shop.test/help\r\n\r\n" + link + "\r\n");

        assertThat(terminal.output("./mailyard wait $ADDRESS --link")).isEqualTo(link);
    }

    @Test
    void aMailWithoutACodeFailsAWaitForOne() {
        mailyard.send(address, "Subject: News\r\n\r\nNothing here.\r\n");

        Programs.Result result = terminal.run("./mailyard wait $ADDRESS --code");

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.output()).contains("\"News\" has no code");
    }

    @Test
    void aUrlAndATokenReachAMailyardElsewhere() {
        terminal.with("MAILYARD_DATA", "")
                .with("MAILYARD_URL", mailyard.url() + "/")
                .with("MAILYARD_TOKEN", mailyard.anonymous().token());

        String made = terminal.output("./mailyard inbox");
        mailyard.send(made, "Subject: Welcome\r\n\r\nYour code is 482913.\r\n");

        assertThat(terminal.output("./mailyard wait " + made + " --code")).isEqualTo("482913");
        Programs.Result refused = terminal.with("MAILYARD_TOKEN", "wrong").run("./mailyard wait " + made);
        assertThat(refused.status()).isEqualTo(4);
        assertThat(refused.output()).contains("401 invalid_token");
    }
}
