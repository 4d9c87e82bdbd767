package io.mailyard.tests.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Project;
import java.io.File;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the programs of {@code examples/} as their page says. */
class ExamplesIT {
    static final File EXAMPLES = Project.ROOT.resolve("examples").toFile();

    final Mailyard mailyard = Installations.standalone();
    Process site;
    String siteUrl;

    @BeforeEach
    void startTheSite() throws IOException {
        Programs.need("python3");
        site = new ProcessBuilder("python3", "demo_site.py", "--port", "0", "--smtp", "" + mailyard.smtpPort())
                .directory(EXAMPLES)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        siteUrl = site.inputReader(UTF_8).readLine();
        assertThat(siteUrl).startsWith("http://127.0.0.1:");
    }

    @AfterEach
    void stopTheSite() {
        if (site != null) {
            site.destroy();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "sh, sign-up.sh, curl",
        "python3, sign_up.py, python3",
        "node, sign-up.mjs, node",
        "java, SignUp.java, javac"
    })
    void signsUpWithTheMailedCode(String runner, String example, String needed) {
        Programs.need(needed);
        var command = new ProcessBuilder(runner, example).directory(EXAMPLES);
        command.environment().putAll(Map.of("API", mailyard.url(), "SITE", siteUrl));

        var result = Programs.run(command);

        assertThat(result.status()).as(result.output()).isZero();
        assertThat(result.output()).containsPattern("Welcome, \\w+@temp\\.mailyard\\.test!");
    }

    @Test
    void theSiteRefusesAnotherCode() {
        Api visitor = new Api(siteUrl, null);
        String email = "email=" + Mails.address();

        assertThat(visitor.statusOf("POST", "/signup", email)).isEqualTo(202);
        assertThat(visitor.statusOf("POST", "/verify", email + "&code=guess")).isEqualTo(403);
    }
}
