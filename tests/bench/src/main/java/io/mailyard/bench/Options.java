package io.mailyard.bench;

import io.mailyard.bench.measure.Sizes;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/** What to measure, how much of it, on which disk, and beside which other checkout. */
record Options(Set<Part> parts, Sizes sizes, Path folder, Optional<Path> earlier) {

    enum Part {
        HEADLINE,
        SUSTAINED,
        SPEED,
        PEERS,
        WAITS,
        GROWTH,
        EXPIRY,
        LARGE
    }

    boolean has(Part part) {
        return parts.contains(part);
    }

    String describe() {
        return sizes.equals(Sizes.QUICK)
                ? "A quick run, with a hundredth of the named counts: it shows that the benchmark works, and no more."
                : "Medians of " + sizes.runs() + " runs, with the lowest and the highest in brackets.";
    }
}
