package io.mailyard.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.launcher.port.BindAddress;
import io.mailyard.launcher.port.Port;
import io.mailyard.launcher.process.ProcessName;
import io.mailyard.launcher.service.Instance;
import io.mailyard.launcher.service.Service;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class BannerTest {

    private static String banner(String bind, String token) {
        return banner(bind, token, Optional.empty());
    }

    private static String banner(String bind, String token, Optional<String> link) {
        Instance standalone = new Instance(
                new ProcessName("standalone"),
                List.of(Service.values()),
                Map.of(Port.HTTP, 80, Port.SMTP, 25, Port.IMAP, 143));
        return Banner.of(BindAddress.parse(bind), List.of(standalone), token, Path.of("/data"), link);
    }

    @Test
    void pointsAtAddressesThatAClientCanReach() {
        assertThat(banner("0.0.0.0", "t")).contains("\"http://127.0.0.1:80/v1/inbox\"", "\"smtp://127.0.0.1:25\"");
        assertThat(banner("0.0.0.0", "t")).containsPattern("IMAP +127.0.0.1:143\n");
        assertThat(banner("::", "t")).contains("\"http://[::1]:80/v1/inbox\"", "\"smtp://[::1]:25\"");
    }

    @Test
    void showsTheSignInLinkOrElseThePlainDashboard() {
        assertThat(banner("::1", "t", Optional.of("https://mail.test/#/link/abc")))
                .contains("works once", "  https://mail.test/#/link/abc\n");
        assertThat(banner("::1", "t")).contains("  http://[::1]:80/\n").doesNotContain("works once");
    }

    @Test
    void quotesATokenThatAShellWouldInterpret() {
        assertThat(banner("::1", "tm_live_1")).contains("TOKEN=tm_live_1\n");
        assertThat(banner("::1", "a $b'c")).contains("TOKEN='a $b'\\''c'\n");
    }
}
