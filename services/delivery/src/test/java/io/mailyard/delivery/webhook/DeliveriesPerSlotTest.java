package io.mailyard.delivery.webhook;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.mailyard.delivery.retry.InFlightLimits;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeliveriesPerSlotTest {
    static final InFlightLimits.Lane ONE = new InFlightLimits.Lane(UUID.randomUUID(), UUID.randomUUID());
    static final InFlightLimits.Lane OTHER = new InFlightLimits.Lane(UUID.randomUUID(), UUID.randomUUID());

    final DeliveriesPerSlot sequences = new DeliveriesPerSlot();

    @ParameterizedTest
    @CsvSource({"204, 5, 16", "204, 900, 2", "500, 5, 2", "0, 5, 2"})
    void onlyAReceiverWhoseLastAnswerWasAQuickSuccessIsClaimedAhead(int status, int millis, int claims) {
        sequences.learn(attempt(200, 1));
        sequences.learn(attempt(status, millis));

        assertThat(sequences.claimsFor(Map.of(ONE, 2, OTHER, 3))).isEqualTo(Map.of(ONE, claims, OTHER, 3));
    }

    @Test
    void aLaneWithNothingLeftIsForgotten() {
        sequences.learn(attempt(200, 1));
        sequences.keepOnly(List.of());

        assertThat(sequences.claimsFor(Map.of(ONE, 2))).containsEntry(ONE, 2);
    }

    @Test
    void noLaneGetsMoreRoundsThanPlacesAndNoClaimIsDropped() {
        List<List<Integer>> dealt = DeliveriesPerSlot.deal(
                List.of(1, 2, 3, 4, 5, 100), claim -> claim < 100 ? ONE : OTHER, Map.of(ONE, 2, OTHER, 16));

        assertThat(dealt).containsExactlyInAnyOrder(List.of(1, 3, 5), List.of(2, 4), List.of(100));
    }

    static WebhookAttempt attempt(int status, int millis) {
        ClaimedDelivery claim = new ClaimedDelivery(
                UUID.randomUUID(),
                ONE,
                "",
                Optional.empty(),
                Optional.empty(),
                null,
                List.of(),
                "",
                ByteString.EMPTY,
                0,
                null,
                "");
        return new WebhookAttempt(claim, status, "", Duration.ZERO, Duration.ofMillis(millis));
    }
}
