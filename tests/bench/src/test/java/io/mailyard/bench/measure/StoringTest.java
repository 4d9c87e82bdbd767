package io.mailyard.bench.measure;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.bench.server.Server;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoringTest {

    @ParameterizedTest
    @ValueSource(longs = {9, 11})
    void aLostOrDoubledMailFailsTheRun(long arrived) {
        Iterator<Long> counts = List.of(5L, 5 + arrived, 5 + arrived).iterator();
        Server server = new Server() {
            @Override
            public String name() {
                return "The server";
            }

            @Override
            public int smtpPort() {
                return 0;
            }

            @Override
            public void prepare(List<String> mailboxes) {}

            @Override
            public void awaitStored(long expected) {}

            @Override
            public long count(List<String> mailboxes) {
                return counts.next();
            }

            @Override
            public void close() {}
        };

        assertThatThrownBy(() -> new Storing(server, Sizes.QUICK, null).timed(List.of("one"), () -> 10))
                .hasMessage("The server accepted 10 mails, and has " + arrived + " of them.");
    }
}
