package io.mailyard.mime.words;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;

/**
 * Fits the points of clues to examples, by logistic regression with a penalty that keeps them small. The choices of one
 * mail compete with each other and with choosing none, which has 0 points.
 */
public final class WeightsFit {
    private static final int ROUNDS = 800;
    private static final double PENALTY = 1;
    private static final double POINTS_PER_LOGIT = 10;
    private static final int FEWEST_EXAMPLES = 4;

    /** The right choice is an index, or -1 for none. */
    private record Example(List<int[]> choices, int right) {}

    private final Map<String, Integer> indexes = new LinkedHashMap<>();
    private final List<Example> examples = new ArrayList<>();

    public void add(List<Clues> choices, int right) {
        examples.add(new Example(choices.stream().map(this::indexesOf).toList(), right));
    }

    /**
     * Fits and writes them.
     *
     * @param sign of a clue: 1 if it can only count for a choice, -1 if only against, and otherwise 0
     */
    public void write(Path file, ToIntFunction<String> sign) throws IOException {
        double[] weights = fit(indexes.keySet().stream().mapToInt(sign).toArray());
        StringBuilder text =
                new StringBuilder("# The points of each clue, fitted to model-labelled mails by LabelledMailFit.\n");
        new TreeMap<>(indexes).forEach((name, index) -> {
            long points = Math.round(weights[index] * POINTS_PER_LOGIT);
            if (points != 0) {
                text.append("%+d %s\n".formatted(points, name));
            }
        });
        Files.writeString(file, text);
    }

    private int[] indexesOf(Clues clues) {
        return clues.names().stream()
                .sorted()
                .mapToInt(name -> indexes.computeIfAbsent(name, added -> indexes.size()))
                .toArray();
    }

    /** Gradient descent with a step size for each clue (AdaGrad). */
    private double[] fit(int[] signs) {
        int[] seen = new int[indexes.size()];
        examples.forEach(example ->
                example.choices().stream().flatMapToInt(Arrays::stream).forEach(clue -> seen[clue]++));
        double[] weights = new double[seen.length];
        double[] squares = new double[seen.length];
        for (int round = 0; round < ROUNDS; round++) {
            double[] slopes = new double[seen.length];
            examples.forEach(example -> addSlopes(example, weights, slopes));
            for (int clue = 0; clue < weights.length; clue++) {
                if (seen[clue] >= FEWEST_EXAMPLES) {
                    double slope = slopes[clue] + PENALTY * weights[clue];
                    squares[clue] += slope * slope;
                    weights[clue] -= 0.5 * slope / Math.sqrt(squares[clue] + 1e-9);
                    weights[clue] = weights[clue] * signs[clue] < 0 ? 0 : weights[clue];
                }
            }
        }
        return weights;
    }

    private static void addSlopes(Example example, double[] weights, double[] slopes) {
        double[] odds = new double[example.choices().size()];
        double all = 1;
        for (int choice = 0; choice < odds.length; choice++) {
            double logit = 0;
            for (int clue : example.choices().get(choice)) {
                logit += weights[clue];
            }
            odds[choice] = Math.exp(logit);
            all += odds[choice];
        }
        for (int choice = 0; choice < odds.length; choice++) {
            for (int clue : example.choices().get(choice)) {
                slopes[clue] += odds[choice] / all - (choice == example.right() ? 1 : 0);
            }
        }
    }
}
