package io.mailyard.bench;

import io.mailyard.bench.measure.Sizes;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The options of {@code bench}, as the launcher's {@code usage.txt} describes them. */
record Options(Set<Part> parts, Sizes sizes, Path folder) {
    /** Not /tmp, which is often in memory, where a sync to disk costs nothing. */
    private static final Path ON_DISK = Path.of("/var/tmp");

    enum Part {
        SPEED,
        PEERS,
        WAITS,
        GROWTH,
        EXPIRY
    }

    /** A command line that cannot be understood. */
    static final class Misuse extends RuntimeException {
        Misuse(String problem) {
            super(problem);
        }
    }

    static Options parse(List<String> arguments) {
        Deque<String> words = new ArrayDeque<>(arguments);
        Set<Part> parts = EnumSet.allOf(Part.class);
        Sizes sizes = Sizes.FULL;
        Path folder = ON_DISK;
        while (!words.isEmpty()) {
            String word = words.remove();
            switch (word.split("=", 2)[0]) {
                case "--only" -> parts = parts(value(word, words));
                case "--dir" -> folder = Path.of(value(word, words)).toAbsolutePath();
                case "--quick" -> {
                    if (word.contains("=")) {
                        throw new Misuse("--quick takes no value");
                    }
                    sizes = Sizes.QUICK;
                }
                default -> throw new Misuse("bench has no option '" + word + "'");
            }
        }
        return new Options(parts, sizes, folder);
    }

    boolean has(Part part) {
        return parts.contains(part);
    }

    String describe() {
        return sizes.equals(Sizes.QUICK)
                ? "A quick run, with a hundredth of the named counts: it shows that the benchmark works, and no more."
                : "Medians of " + sizes.runs() + " runs, with the lowest and the highest in brackets.";
    }

    private static String value(String word, Deque<String> rest) {
        String[] halves = word.split("=", 2);
        String value = halves.length == 2 ? halves[1] : rest.poll();
        if (value == null || value.isBlank() || value.startsWith("--")) {
            throw new Misuse(halves[0] + " needs a value");
        }
        return value;
    }

    private static Set<Part> parts(String list) {
        Set<Part> parts = EnumSet.noneOf(Part.class);
        for (String name : list.split(",", -1)) {
            parts.add(Arrays.stream(Part.values())
                    .filter(part -> part.name().equalsIgnoreCase(name.strip()))
                    .findFirst()
                    .orElseThrow(() ->
                            new Misuse("--only takes speed, peers, waits, growth and expiry, not '" + name + "'")));
        }
        return parts;
    }
}
