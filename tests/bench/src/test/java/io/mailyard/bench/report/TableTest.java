package io.mailyard.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.bench.process.Programs;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableTest {
    final Figures figures = new Figures(3, line -> {});

    @Test
    void aCellHoldsTheMedianAndTheRange() {
        List.of(1_900.0, 2_400.0, 2_000.0).forEach(rate -> figures.add(Measure.STORE, Column.WARM, rate));

        assertThat(Table.of(figures)).contains("| 2,000 (1,900-2,400) |").hasLineCount(3);

        figures.add(Measure.STORE, Column.FIRST_MINUTE, 700);
        assertThat(Table.of(figures)).contains("| 700, 1 of 3 runs |");
    }

    @ParameterizedTest
    @CsvSource({
        "1500, 500, 1400, yes",
        "1499, 500, 1400, NO",
        "1500, 500, 1500, NO",
        "1500, 500, , unknown",
        "1400, 500, , NO",
        "1500, , 1400, unknown"
    })
    void aTargetIsMetOnlyAgainstEveryPeerThatItNames(double warm, Double postfix, Double mailDev, String verdict) {
        figures.add(Measure.STORE, Column.FIRST_MINUTE, 1);
        figures.add(Measure.STORE, Column.WARM, warm);
        Optional.ofNullable(postfix).ifPresent(rate -> figures.add(Measure.STORE, Column.POSTFIX, rate));
        Optional.ofNullable(mailDev).ifPresent(rate -> figures.add(Measure.STORE, Column.MAILDEV, rate));

        assertThat(Table.of(figures)).containsPattern("\\| " + verdict + " +\\|\n$");
    }

    @Test
    void aMissingProgramIsNamedInPlaceOfItsFigures() throws Exception {
        figures.unlessMissing(Column.MAILDEV, List.of(Measure.STORE), () -> Programs.find("no-such-peer", "get it"));

        assertThat(Table.of(figures))
                .contains("| not run |")
                .endsWith("Not run: no-such-peer is not installed (get it).");
    }
}
