package io.mailyard.mime;

import io.mailyard.mime.reply.ReplyText;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Stream;

/** Prints the table of docs/reference/parsing.md: the cost of each shape of mail at two sizes. */
public final class ScalingBenchmark {
    private static final double MIB = 1 << 20;
    private static final int RUNS = 5;

    private ScalingBenchmark() {}

    public static void main(String[] args) {
        System.out.println("| Shape | MiB | Parse, ms | Parse, MiB | Reply text, ms | Reply text, MiB | Flagged |");
        System.out.println("|---|--:|--:|--:|--:|--:|---|");
        for (Shape shape : Shape.values()) {
            // The first row warms the JIT compiler up.
            row(shape, 5);
            System.out.println(row(shape, 2.5));
            System.out.println(row(shape, 25));
        }
    }

    private static String row(Shape shape, double mebibytes) {
        byte[] raw = shape.mail((int) (mebibytes * MIB));
        Cost parse = best(() -> Mails.parse(raw));
        ParsedMail mail = Mails.parse(raw);
        Cost reply = best(() -> ReplyText.of(mail.text(), mail.html()));
        return String.format(
                Locale.ROOT,
                "| %s | %.1f | %.0f | %.1f | %.0f | %.1f | %s |",
                shape.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                mebibytes,
                parse.cpuNanos() / 1e6,
                parse.allocatedBytes() / MIB,
                reply.cpuNanos() / 1e6,
                reply.allocatedBytes() / MIB,
                mail.parseError().isEmpty() ? "no" : "yes");
    }

    private static Cost best(Runnable work) {
        return Stream.generate(() -> Cost.of(work))
                .limit(RUNS)
                .min(Comparator.comparingLong(Cost::cpuNanos))
                .orElseThrow();
    }
}
