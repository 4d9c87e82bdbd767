package io.mailyard.launcher.up;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.launcher.control.CommandHints;
import io.mailyard.launcher.control.RunningServer;
import io.mailyard.launcher.folder.DataFolder;
import io.mailyard.launcher.port.BindAddress;
import io.mailyard.launcher.port.Port;
import io.mailyard.launcher.process.ProcessName;
import io.mailyard.launcher.service.Instance;
import io.mailyard.launcher.service.Service;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BannerTest {
    private static final CommandHints PLAIN = new CommandHints("./mailyard", Optional.empty());

    @TempDir
    Path temp;

    private RunningServer server(String bind, String token) throws IOException {
        Instance standalone = new Instance(
                new ProcessName("standalone"),
                List.of(Service.values()),
                Map.of(Port.HTTP, 80, Port.SMTP, 25, Port.IMAP, 143));
        DataFolder folder = new DataFolder(temp);
        new StateFile(folder.stateFile(), BindAddress.parse(bind), List.of(standalone), "", token).publish(List.of());
        return RunningServer.in(folder).orElseThrow();
    }

    private String banner(String bind, String token) throws IOException {
        return Banner.of(server(bind, token), PLAIN, false, Optional.empty());
    }

    @Test
    void pointsAtAddressesThatAClientCanReach() throws IOException {
        assertThat(banner("0.0.0.0", "t"))
                .contains("HTTP  http://127.0.0.1:80\n", "SMTP  127.0.0.1:25\n", "IMAP  127.0.0.1:143\n");
        assertThat(banner("::", "t")).contains("HTTP  http://[::1]:80\n", "SMTP  [::1]:25\n");
    }

    @Test
    void showsTheSignInLinkOrElseThePlainDashboard() throws IOException {
        assertThat(Banner.of(server("::1", "t"), PLAIN, false, Optional.of("https://mail.test/#/link/abc")))
                .contains("works once", "  https://mail.test/#/link/abc\n");
        assertThat(banner("::1", "t")).contains("  http://[::1]:80/\n").doesNotContain("works once");
    }

    @Test
    void quotesWhatAShellWouldInterpret() throws IOException {
        var hints = new CommandHints("/my tools/mailyard", Optional.of(Path.of("/100% mail")));

        assertThat(banner("::1", "tm_live_1")).contains("TOKEN=tm_live_1\n", "ADDRESS=$(./mailyard inbox)\n");
        assertThat(Banner.of(server("::1", "a $b'c"), hints, true, Optional.empty()))
                .contains("TOKEN='a $b'\\''c'\n", "Stop it with: '/my tools/mailyard' stop --data '/100% mail'\n");
    }
}
