package io.mailyard.delivery.retry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LanesTest {
    final Lanes lanes = new Lanes();
    final UUID account = UUID.randomUUID();

    @Test
    void anEndpointGetsNoMoreUntilItGivesSomeBack() {
        var lane = newLane(account);
        assertThat(List.of(lanes.reserve(lane), lanes.reserve(lane))).containsExactly(Lanes.PER_ENDPOINT, 0);

        lanes.giveBack(lane, 3);

        assertThat(lanes.reserve(lane)).isEqualTo(3);
    }

    @Test
    void anAccountsDeadEndpointsLeaveRoomForItsOthersAndForOtherAccounts() {
        assertThat(IntStream.range(0, 5).map(i -> lanes.reserve(newLane(account))))
                .containsExactly(16, 16, 16, 16, 1);
        assertThat(lanes.reserve(newLane(UUID.randomUUID()))).isEqualTo(Lanes.PER_ENDPOINT);
    }

    @Test
    void anAccountWithAThousandDeadEndpointsLeavesAnotherItsFullLane() {
        assertThat(IntStream.range(0, 1_000)
                        .map(i -> lanes.reserve(newLane(account)))
                        .sum())
                .isEqualTo(Lanes.ACCOUNT_CEILING);
        assertThat(lanes.reserve(newLane(UUID.randomUUID()))).isEqualTo(Lanes.PER_ENDPOINT);
    }

    @Test
    void theTotalIsBounded() {
        assertThat(IntStream.range(0, 1_000)
                        .map(i -> lanes.reserve(newLane(UUID.randomUUID())))
                        .sum())
                .isEqualTo(Lanes.IN_ALL);
    }

    private static Lanes.Lane newLane(UUID account) {
        return new Lanes.Lane(UUID.randomUUID(), account);
    }
}
