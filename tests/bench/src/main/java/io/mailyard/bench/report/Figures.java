package io.mailyard.bench.report;

import io.mailyard.bench.process.Missing;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** What has been measured so far. Each figure is also told as it comes, which is the benchmark's progress. */
public final class Figures {
    /** May block. */
    public interface Step {
        void run() throws IOException, InterruptedException;
    }

    private record Cell(Measure measure, Column column) {}

    private final long began = System.nanoTime();
    private final Map<Cell, List<Double>> values = new HashMap<>();
    private final Set<Cell> skipped = new HashSet<>();
    private final Set<String> reasons = new LinkedHashSet<>();
    private final int runs;
    private final Consumer<String> progress;
    private boolean ofEarlierBuild;

    public Figures(int runs, Consumer<String> progress) {
        this.runs = runs;
        this.progress = progress;
    }

    public void announce(String part) {
        Duration time = Duration.ofNanos(System.nanoTime() - began);
        progress.accept(String.format(Locale.ROOT, "[%02d:%02d] %s", time.toMinutes(), time.toSecondsPart(), part));
    }

    /** Mailyard's figures of this step go into the columns of the earlier build. */
    public void ofEarlierBuild(Step step) throws IOException, InterruptedException {
        ofEarlierBuild = true;
        try {
            step.run();
        } finally {
            ofEarlierBuild = false;
        }
    }

    public void note(String text) {
        announce("  " + text);
    }

    public void add(Measure measure, Column column, double value) {
        values.computeIfAbsent(new Cell(measure, ofEarlierBuild ? column.earlier() : column), cell -> new ArrayList<>())
                .add(value);
        note(measure.label + ": " + Runs.spell(value));
    }

    /** Runs the step. If a program that it needs is missing, the table says so in place of these figures. */
    public void unlessMissing(Column column, List<Measure> measures, Step step)
            throws IOException, InterruptedException {
        try {
            step.run();
        } catch (Missing missing) {
            measures.forEach(measure -> skipped.add(new Cell(measure, ofEarlierBuild ? column.earlier() : column)));
            if (reasons.add(String.valueOf(missing.getMessage()))) {
                note(missing.getMessage() + ".");
            }
        }
    }

    Optional<Runs> of(Measure measure, Column column) {
        return Optional.ofNullable(values.get(new Cell(measure, column))).map(Runs::new);
    }

    /** Says so where there were fewer runs than planned. */
    String spell(Runs figure) {
        int count = figure.values().size();
        return count < runs ? figure + ", " + count + " of " + runs + " runs" : figure.toString();
    }

    boolean wasSkipped(Measure measure, Column column) {
        return skipped.contains(new Cell(measure, column));
    }

    Set<String> reasons() {
        return reasons;
    }
}
