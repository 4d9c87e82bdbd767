package io.mailyard.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    @ParameterizedTest
    @CsvSource({"25s,PT25S", "5m,PT5M", "72H,PT72H", "7d,PT168H", "250ms,PT0.25S", "30,PT30S", "' 1 h ',PT1H"})
    void durationsReadAsPeopleWriteThem(String text, Duration expected) {
        assertThat(with(text).duration("X", "1s")).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"soon", "0s", "-5s", "1.5h", "5 weeks", "999999999999d"})
    void aBadDurationNamesTheVariableAndTheValue(String text) {
        assertThatThrownBy(() -> with(text).duration("X", "1s"))
                .isInstanceOf(BadSetting.class)
                .hasMessageContainingAll("X: ", text, "such as 25s");
    }

    @ParameterizedTest
    @CsvSource({"100,100", "256KiB,262144", "25 mib,26214400", "5GiB,5368709120"})
    void sizesTakeBinaryUnits(String text, long expected) {
        assertThat(with(text).bytes("X", "1")).isEqualTo(expected);
    }

    @Test
    void aBlankVariableIsUnset() {
        assertThat(with(" ").count("X", "7")).isEqualTo(7);
    }

    @Test
    void listsDropSpacesAndEmptyItems() {
        assertThat(with(" a, b ,").list("X", "c", item -> item)).containsExactly("a", "b");
        assertThat(with("none").list("X", "c", item -> item)).isEmpty();
    }

    @Test
    void aShortSecretIsRefusedWithoutBeingShown() {
        assertThatThrownBy(() -> with("hunter2").secret("X", 32))
                .hasMessageContaining("X: it needs at least 32")
                .hasMessageNotContaining("hunter2");
    }

    private static Settings with(String value) {
        return new Settings(Map.of("X", value));
    }
}
