package io.mailyard.bench.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The figures as a Markdown table. A target is judged by the warm figure, where a measure has one. */
public final class Table {
    private static final String NOT_RUN = "not run";

    private Table() {}

    public static String of(Figures figures) {
        List<Column> columns = Arrays.stream(Column.values())
                .filter(column -> Arrays.stream(Measure.values())
                        .anyMatch(measure -> !cell(figures, measure, column).isEmpty()))
                .toList();
        List<List<String>> rows = new ArrayList<>();
        rows.add(row("Measure", columns.stream().map(column -> column.title).toList(), "Target", "Met"));
        for (Measure measure : Measure.values()) {
            List<String> cells = columns.stream()
                    .map(column -> cell(figures, measure, column))
                    .toList();
            if (!String.join("", cells).isEmpty()) {
                rows.add(row(measure.label, cells, measure.target.describe(measure.bound), verdict(figures, measure)));
            }
        }
        StringBuilder table = new StringBuilder(draw(rows));
        figures.reasons()
                .forEach(reason -> table.append("\nNot run: ").append(reason).append('.'));
        return table.toString();
    }

    private static List<String> row(String label, List<String> cells, String target, String verdict) {
        return Stream.of(List.of(label), cells, List.of(target, verdict))
                .flatMap(List::stream)
                .toList();
    }

    private static String cell(Figures figures, Measure measure, Column column) {
        return figures.of(measure, column)
                .map(figures::spell)
                .orElse(figures.wasSkipped(measure, column) ? NOT_RUN : "");
    }

    private static String verdict(Figures figures, Measure measure) {
        Function<Column, Optional<Double>> median =
                column -> figures.of(measure, column).map(Runs::median);
        return median.apply(Column.WARM)
                .or(() -> median.apply(Column.FIRST_MINUTE))
                .flatMap(figure -> measure.target.isMet(figure, measure.bound, median))
                .map(met -> met ? "yes" : "NO")
                .orElse(measure.target == Target.NONE ? "" : "unknown");
    }

    private static String draw(List<List<String>> rows) {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        List<List<String>> ruled = new ArrayList<>(rows);
        ruled.add(1, IntStream.of(widths).mapToObj("-"::repeat).toList());
        return ruled.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(column -> row.get(column)
                                + " ".repeat(widths[column] - row.get(column).length()))
                        .collect(Collectors.joining(" | ", "| ", " |\n")))
                .collect(Collectors.joining());
    }
}
