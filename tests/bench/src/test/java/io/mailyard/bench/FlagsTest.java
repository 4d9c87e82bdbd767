package io.mailyard.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.bench.measure.Sizes;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.ParameterException;

class FlagsTest {
    private static Options parse(String... arguments) {
        return Flags.parse(new PrintWriter(new StringWriter()), arguments).orElseThrow();
    }

    @Test
    void everythingIsMeasuredInFullUnlessLessIsAskedFor() {
        assertThat(parse())
                .isEqualTo(new Options(
                        EnumSet.allOf(Options.Part.class), Sizes.FULL, Path.of("/var/tmp"), Optional.empty()));
        assertThat(parse("--only", "Speed, peers", "--quick", "--dir=/a=b"))
                .isEqualTo(new Options(
                        Set.of(Options.Part.SPEED, Options.Part.PEERS),
                        Sizes.QUICK,
                        Path.of("/a=b"),
                        Optional.empty()));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--only|Missing required parameter for option '--only'",
                "--only --quick|Expected parameter for option '--only'",
                "--only fast|but was 'fast'",
                "--quick=1|should be specified without '1'",
                "--against /|/ is none",
                "--split|Unknown option: '--split'"
            })
    void aMistakeIsNamed(String line, String problem) {
        assertThatThrownBy(() -> parse(line.split(" ", -1)))
                .isInstanceOf(ParameterException.class)
                .hasMessageContaining(problem);
    }
}
