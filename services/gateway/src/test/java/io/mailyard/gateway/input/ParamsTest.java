package io.mailyard.gateway.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.model.Refusal;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParamsTest {
    @ParameterizedTest
    @CsvSource({
        "0, 0",
        "0.0s, 0",
        "5, 5000",
        "0.5, 500",
        ".5, 500",
        "5s, 5000",
        "' 5 S ', 5000",
        "250ms, 250",
        "2m, 120000",
        "1.0E-4, 1",
        "99999999999999999999999, 9223372036854775807"
    })
    void secondsAreTakenAsPeopleTypeThem(String typed, long millis) {
        assertThat(Params.seconds("timeout", typed)).contains(Duration.ofMillis(millis));
    }

    @Test
    void blankSecondsAreAbsent() {
        assertThat(Params.seconds("timeout", " ")).isEmpty();
        assertThat(Params.seconds("timeout", null)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1", "-0.5s", "soon", "NaN", "Infinity", "s", ".", "5d", "1,5", "0x10"})
    void otherSecondsAreRefusedByName(String typed) {
        assertThatThrownBy(() -> Params.seconds("timeout", typed))
                .satisfies(refusal -> assertThat(
                                Refusal.problemOf(refusal).orElseThrow().getMessage())
                        .startsWith("timeout must be"));
    }
}
