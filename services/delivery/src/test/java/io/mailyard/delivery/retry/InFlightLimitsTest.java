package io.mailyard.delivery.retry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InFlightLimitsTest {
    final InFlightLimits limits = new InFlightLimits();
    final UUID account = UUID.randomUUID();

    @Test
    void anEndpointGetsNoMoreUntilItGivesSomeBack() {
        var lane = newLane(account);
        assertThat(List.of(limits.reserve(lane), limits.reserve(lane))).containsExactly(InFlightLimits.PER_ENDPOINT, 0);

        limits.giveBack(lane, 3);

        assertThat(limits.reserve(lane)).isEqualTo(3);
    }

    @Test
    void anAccountsDeadEndpointsLeaveRoomForItsOthersAndForOtherAccounts() {
        assertThat(IntStream.range(0, 5).map(i -> limits.reserve(newLane(account))))
                .containsExactly(16, 16, 16, 16, 1);
        assertThat(limits.reserve(newLane(UUID.randomUUID()))).isEqualTo(InFlightLimits.PER_ENDPOINT);
    }

    @Test
    void anAccountWithAThousandDeadEndpointsLeavesAnotherItsFullLane() {
        assertThat(IntStream.range(0, 1_000)
                        .map(i -> limits.reserve(newLane(account)))
                        .sum())
                .isEqualTo(InFlightLimits.ACCOUNT_CEILING);
        assertThat(limits.reserve(newLane(UUID.randomUUID()))).isEqualTo(InFlightLimits.PER_ENDPOINT);
    }

    @Test
    void theTotalIsBounded() {
        assertThat(IntStream.range(0, 1_000)
                        .map(i -> limits.reserve(newLane(UUID.randomUUID())))
                        .sum())
                .isEqualTo(InFlightLimits.IN_ALL);
    }

    private static InFlightLimits.Lane newLane(UUID account) {
        return new InFlightLimits.Lane(UUID.randomUUID(), account);
    }
}
