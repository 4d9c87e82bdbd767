package io.mailyard.launcher.cli;

import io.mailyard.launcher.failure.LaunchException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Unmatched;

/** Runs only in the package: in a checkout, the script hands {@code bench} to the benchmark's own jar. */
@Command(
        name = "bench",
        description = {
            "Measure Mailyard beside other mail servers. Needs a checkout.",
            "There, ./mailyard bench --help lists the options."
        })
final class BenchCommand implements Callable<Integer> {
    @Unmatched
    List<String> options = new ArrayList<>();

    @Override
    public Integer call() {
        throw new LaunchException(
                "The benchmark is not in this package. Run ./mailyard bench in a checkout of Mailyard's source.");
    }
}
