package io.mailyard.tests.invariants;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated
class RedisIsDisposableIT {
    final Mailyard mailyard = Installations.standalone();
    final Api api = mailyard.anonymous();
    final String address = Mails.address();

    @Test
    void emptyingItLosesNoMailAndNoToken() {
        mailyard.send(address, Mails.titled("Before"));
        api.follow(address, 1);
        assertThat(mailyard.servers().redis().run("KEYS *"))
                .contains("mailyard:token:")
                .doesNotContain(api.token());

        assertThat(mailyard.servers().redis().run("FLUSHALL")).isEqualTo("+OK");
        mailyard.send(address, Mails.titled("After"));

        assertThat(api.subjects(address, 2)).containsExactly("Before", "After");
    }

    @Test
    void mailFlowsWhileItIsFrozen() {
        mailyard.whileFrozen("redis", () -> {
            mailyard.send(address, Mails.titled("During"));

            assertThat(api.subjects(address, 1)).containsExactly("During");
        });
    }
}
