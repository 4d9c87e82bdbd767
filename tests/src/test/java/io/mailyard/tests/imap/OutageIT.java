package io.mailyard.tests.imap;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Installations;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated
class OutageIT {
    @Test
    void anOutageIsUnavailableAndTheConnectionOutlivesIt() throws IOException {
        Inbox inbox = Inbox.in(Installations.standalone());
        inbox.fill(1);
        try (Imap imap = inbox.open()) {
            inbox.mailyard().whileFrozen("postgres", () -> {
                try {
                    assertThat(imap.ask("FETCH 1 ENVELOPE"))
                            .singleElement()
                            .asString()
                            .startsWith("a NO [UNAVAILABLE]");
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });

            assertThat(imap.ok("FETCH 1 ENVELOPE")).singleElement().asString().contains("\"Mail 1\"");
        }
    }
}
