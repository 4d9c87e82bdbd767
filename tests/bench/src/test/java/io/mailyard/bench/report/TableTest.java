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
        "4000, 500, 2000, yes",
        "3999, 500, 1400, NO",
        "4000, 500, 2001, NO",
        "4000, 500, , unknown",
        "3900, 500, , NO",
        "4000, , 1400, unknown"
    })
    void aTargetIsMetOnlyAgainstEveryPeerThatItNames(double warm, Double postfix, Double mailpit, String verdict) {
        figures.add(Measure.STORE, Column.FIRST_MINUTE, 1);
        figures.add(Measure.STORE, Column.WARM, warm);
        Optional.ofNullable(postfix).ifPresent(rate -> figures.add(Measure.STORE, Column.POSTFIX, rate));
        Optional.ofNullable(mailpit).ifPresent(rate -> figures.add(Measure.STORE, Column.MAILPIT, rate));

        assertThat(Table.of(figures)).containsPattern("\\| " + verdict + " +\\|\n$");
    }

    @Test
    void aMissingProgramIsNamedInPlaceOfItsFigures() throws Exception {
        figures.unlessMissing(Column.MAILPIT, List.of(Measure.STORE), () -> Programs.find("no-such-peer", "get it"));

        assertThat(Table.of(figures))
                .contains("| not run |")
                .endsWith("Not run: no-such-peer is not installed (get it).");
    }

    @Test
    void aShareIsJudgedByTheEarlierBuild() throws Exception {
        figures.add(Measure.READY, Column.FIRST_MINUTE, 3);
        assertThat(Table.of(figures)).endsWith("| unknown |\n").doesNotContain("Earlier");

        figures.ofEarlierBuild(() -> figures.add(Measure.READY, Column.FIRST_MINUTE, 6));

        assertThat(Table.of(figures)).contains("Earlier, first minute", "| yes |");
    }
}
