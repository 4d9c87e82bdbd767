package io.mailyard.delivery.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.model.Refusal;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CustomHeadersTest {
    @Test
    void aNameInAnyCaseIsOneHeaderAndSurvivesStoring() {
        CustomHeaders headers = CustomHeaders.NONE
                .changed(Map.of("X-Run", "7", "X-Old", "1", "X-Empty", ""), List.of())
                .changed(Map.of(" x-run ", " a: b "), List.of("X-OLD"));

        assertThat(CustomHeaders.parse(headers.lines()).values().entrySet())
                .containsExactly(Map.entry("X-Empty", ""), Map.entry("x-run", "a: b"));
    }

    @ParameterizedTest
    @MethodSource("refused")
    void whatCouldBreakOrForgeADeliveryIsRefused(Map<String, String> headers) {
        assertThatThrownBy(() -> CustomHeaders.NONE.changed(headers, List.of("X-Removed")))
                .isInstanceOf(Refusal.class);
    }

    static List<Map<String, String>> refused() {
        return List.of(
                Map.of("X-Run", "7\r\nHost: other.test"),
                Map.of("X-Run", "größer"),
                Map.of("X-Run", "a".repeat(4_097)),
                Map.of("X Run", "7"),
                Map.of("HOST", "other.test"),
                Map.of("Content-Length", "1"),
                Map.of("webhook-signature", "mine"),
                Map.of("x-removed", "7"),
                IntStream.rangeClosed(0, 20).boxed().collect(Collectors.toMap(number -> "X-" + number, number -> "7")));
    }
}
