package io.mailyard.bench.report;

import java.util.List;
import java.util.Locale;

/** One figure, as often as it was measured. */
public record Runs(List<Double> values) {
    public Runs {
        values = values.stream().sorted().toList();
    }

    public double median() {
        return (values.get((values.size() - 1) / 2) + values.get(values.size() / 2)) / 2;
    }

    @Override
    public String toString() {
        return values.size() == 1
                ? spell(median())
                : spell(median()) + " (" + spell(values.get(0)) + "-" + spell(values.get(values.size() - 1)) + ")";
    }

    static String spell(double value) {
        return String.format(
                Locale.ROOT, Math.abs(value) >= 100 ? "%,.0f" : Math.abs(value) >= 2 ? "%.1f" : "%.2f", value);
    }
}
