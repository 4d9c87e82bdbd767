package io.mailyard.tests.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Under steady load, each part fails in turn. No mail that got 250 is lost or doubled, and all recovers unaided. */
@OnReplicas
@Execution(ExecutionMode.SAME_THREAD)
class KillAndFreezeIT {
    static final List<String> PARTS = List.of(
            "ingestion", "mailbox", "gateway", "delivery", "auth", "domains", "imap", "kafka", "postgres", "redis");

    /** Longer than a consumer's session and than a call's deadline. */
    static final Duration FREEZE = Duration.ofSeconds(9);

    static final Mailyard MAILYARD = Installations.split();
    static SteadyLoad load;

    @BeforeAll
    static void startLoad() {
        MAILYARD.servers().needEmbedded();
        load = new SteadyLoad(MAILYARD);
        load.awaitFlow();
    }

    @AfterAll
    static void checkEveryMail() {
        if (load != null) {
            load.close();
            load.checkStored(MAILYARD.servers().postgres());
            // PostgreSQL was restarted long enough ago for any timer that the pool had left running.
            assertThat(MAILYARD.log("mailbox") + MAILYARD.log("delivery")).doesNotContain("Result is already complete");
        }
    }

    @AfterEach
    void allRecovers() {
        MAILYARD.awaitReady();
        load.awaitFlow();
        load.awaitImap(MAILYARD);
    }

    @ParameterizedTest
    @FieldSource("PARTS")
    void everyProcessOfAPartIsKilled(String part) {
        MAILYARD.killAndAwaitRestart(part);
    }

    @ParameterizedTest
    @FieldSource("PARTS")
    void everyProcessOfAPartIsFrozen(String part) {
        List<Long> pids = MAILYARD.parts().stream().map(Mailyard.Part::pid).toList();

        MAILYARD.whileFrozen(
                part,
                () -> await().pollDelay(FREEZE).atMost(FREEZE.multipliedBy(2)).until(() -> true));

        assertThat(MAILYARD.parts()).extracting(Mailyard.Part::pid).isEqualTo(pids);
    }

    /** Whichever of the two has the account's partition, and whatever locks it held. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void mailFlowsPastAMailboxReplicaThatStaysFrozen(int replica) {
        List<Long> pid = List.of(MAILYARD.parts("mailbox").get(replica).pid());
        Mailyard.signal("STOP", pid);
        try {
            load.awaitFlow();
        } finally {
            Mailyard.signal("CONT", pid);
        }
    }
}
