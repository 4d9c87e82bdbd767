package io.mailyard.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.bench.process.WorkFolder;
import io.mailyard.bench.report.Figures;
import io.mailyard.bench.report.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.ParameterException;

/** What {@code mailyard bench} runs. Progress goes to the standard error, and the table to the standard output. */
public final class Main {
    private Main() {}

    public static void main(String[] args) throws InterruptedException {
        try {
            Optional<Options> asked = Flags.parse(new PrintWriter(System.out, true, UTF_8), args);
            if (asked.isEmpty()) {
                return;
            }
            Options options = asked.get();
            Path root = Path.of(System.getProperty("mailyard.root", "")).toAbsolutePath();
            Figures figures = new Figures(options.sizes().runs(), System.err::println);
            try (WorkFolder place = WorkFolder.in(options.folder())) {
                String conditions = options.describe() + " " + place.describe();
                try {
                    new Benchmark(options, root, place, figures).run();
                } finally {
                    System.out.println("\n" + Table.of(figures) + "\n" + conditions);
                }
            }
            System.exit(0);
        } catch (ParameterException e) {
            System.err.println(e.getMessage() + ". See mailyard bench --help.");
            System.exit(2);
        } catch (IOException | UncheckedIOException e) {
            System.err.println("The benchmark stopped, so its table is not whole. " + e.getMessage());
            System.exit(1);
        }
    }
}
