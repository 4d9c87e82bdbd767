package io.mailyard.bench;

import io.mailyard.bench.measure.Sizes;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "mailyard bench",
        sortOptions = false,
        description = {
            "Measure a Mailyard of its own, with the default settings, beside Postfix and Mailpit, and print a table.",
            "It uses smtp-source and wrk, and says what it leaves out for want of a program. See docs/operating/performance.md."
        })
final class Flags {
    @Option(
            names = "--only",
            paramLabel = "PARTS",
            split = "\\s*,\\s*",
            splitSynopsisLabel = ",",
            description =
                    "Some of headline, sustained, speed, peers, waits, growth, expiry and large. Default: all. The headline takes under five minutes.")
    Set<Options.Part> parts = EnumSet.allOf(Options.Part.class);

    /** Not /tmp, which is often in memory, where a sync to disk costs nothing. */
    @Option(
            names = "--dir",
            paramLabel = "DIR",
            description = "A folder on the disk that is to be measured, with 20 GB free. Default: /var/tmp.")
    Path folder = Path.of("/var/tmp");

    @Option(
            names = "--against",
            paramLabel = "DIR",
            description = "Also measure this other checkout, which must be built, such as an earlier release.")
    @Nullable
    Path earlier;

    @Option(names = "--quick", arity = "0", description = "One short run of everything, to see that it works.")
    boolean quick;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    /** Empty if the help was asked for, and has been shown. */
    static Optional<Options> parse(PrintWriter out, String... arguments) {
        Flags flags = new Flags();
        CommandLine line = new CommandLine(flags)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(120);
        line.parseArgs(arguments);
        if (flags.help) {
            line.usage(out);
            return Optional.empty();
        }
        Optional<Path> earlier = Optional.ofNullable(flags.earlier).map(Path::toAbsolutePath);
        if (earlier.filter(checkout -> !Files.isExecutable(checkout.resolve("mailyard")))
                .isPresent()) {
            throw new CommandLine.ParameterException(
                    line, "--against needs a checkout of Mailyard, and " + flags.earlier + " is none");
        }
        return Optional.of(new Options(
                flags.parts, flags.quick ? Sizes.QUICK : Sizes.FULL, flags.folder.toAbsolutePath(), earlier));
    }
}
