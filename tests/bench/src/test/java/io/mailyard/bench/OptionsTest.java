package io.mailyard.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.bench.measure.Sizes;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {

    @Test
    void everythingIsMeasuredInFullUnlessLessIsAskedFor() {
        assertThat(Options.parse(List.of()))
                .isEqualTo(new Options(EnumSet.allOf(Options.Part.class), Sizes.FULL, Path.of("/var/tmp")));
        assertThat(Options.parse(List.of("--only", "Speed, peers", "--quick", "--dir=/a=b")))
                .isEqualTo(new Options(Set.of(Options.Part.SPEED, Options.Part.PEERS), Sizes.QUICK, Path.of("/a=b")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--only|needs a value",
                "--only --quick|needs a value",
                "--only fast|not 'fast'",
                "--quick=1|no value",
                "--split|no option '--split'"
            })
    void aMistakeIsNamed(String line, String problem) {
        assertThatThrownBy(() -> Options.parse(List.of(line.split(" ", -1))))
                .isInstanceOf(Options.Misuse.class)
                .hasMessageContaining(problem);
    }
}
