package io.mailyard.bench;

import io.mailyard.bench.load.Load;
import io.mailyard.bench.measure.Expiry;
import io.mailyard.bench.measure.Growth;
import io.mailyard.bench.measure.LargeMailbox;
import io.mailyard.bench.measure.ManyMailboxes;
import io.mailyard.bench.measure.ManyReaders;
import io.mailyard.bench.measure.OpenWaits;
import io.mailyard.bench.measure.Sizes;
import io.mailyard.bench.measure.Speed;
import io.mailyard.bench.measure.SteadySearch;
import io.mailyard.bench.measure.Storing;
import io.mailyard.bench.measure.WakeUp;
import io.mailyard.bench.process.WorkFolder;
import io.mailyard.bench.report.Column;
import io.mailyard.bench.report.Figures;
import io.mailyard.bench.report.Measure;
import io.mailyard.bench.server.MailDev;
import io.mailyard.bench.server.Mailyard;
import io.mailyard.bench.server.Postfix;
import io.mailyard.bench.server.Server;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The order of the measurements. Only one server runs at a time, so that none works during another's turn. */
final class Benchmark {
    private final Options options;
    private final Sizes sizes;
    private final Path root;
    private final WorkFolder place;
    private final Figures figures;

    Benchmark(Options options, Path root, WorkFolder place, Figures figures) {
        this.options = options;
        this.sizes = options.sizes();
        this.root = root;
        this.place = place;
        this.figures = figures;
    }

    void run() throws IOException, InterruptedException {
        if (options.has(Options.Part.PEERS)) {
            figures.announce("Postfix");
            figures.unlessMissing(Column.POSTFIX, Measure.OF_POSTFIX, this::postfix);
            figures.announce("MailDev");
            figures.unlessMissing(Column.MAILDEV, Measure.OF_MAILDEV, this::mailDev);
        }
        int starts = 2 * sizes.runs();
        for (int start = 1; options.has(Options.Part.SPEED) && start <= starts; start++) {
            figures.announce("Mailyard's first minute, start " + start + " of " + starts);
            speed(start % 2 == 1, start == starts);
        }
        for (int run = 1; options.has(Options.Part.WAITS) && run <= sizes.runs(); run++) {
            figures.announce("Idle, and open waits, start " + run + " of " + sizes.runs());
            try (Mailyard mailyard = Mailyard.start(root, place)) {
                figures.unlessMissing(
                        Column.FIRST_MINUTE, Measure.OF_MEMORY, new OpenWaits(mailyard, sizes, figures)::measure);
            }
        }
        for (int run = 1; run <= sizes.runs(); run++) {
            boolean expire = options.has(Options.Part.EXPIRY) && run == sizes.runs();
            if (options.has(Options.Part.GROWTH) || expire) {
                muchMail(run, expire);
            }
        }
        if (options.has(Options.Part.LARGE)) {
            large();
        }
    }

    private void postfix() throws IOException, InterruptedException {
        try (Postfix postfix = Postfix.start(place, sizes.mailboxes())) {
            store(postfix, Column.POSTFIX);
            for (int run = 0; run < sizes.runs(); run++) {
                figures.add(
                        Measure.WAKE_MEDIAN,
                        Column.POSTFIX,
                        WakeUp.of(postfix, sizes.singles()).median());
            }
        }
    }

    private void mailDev() throws IOException, InterruptedException {
        try (MailDev mailDev = MailDev.start(place)) {
            store(mailDev, Column.MAILDEV);
        }
    }

    private void store(Server peer, Column column) throws IOException, InterruptedException {
        Storing storing = new Storing(peer, sizes, place);
        storing.warmUp();
        for (Map.Entry<Measure, Load> each : Storing.LOADS) {
            // Not counted: it makes the folders, and tells how many mails a run needs.
            storing.rate(each.getValue());
            for (int run = 0; run < sizes.runs(); run++) {
                figures.add(each.getKey(), column, storing.rate(each.getValue()));
            }
        }
    }

    private void speed(boolean firstHalf, boolean goOnWarm) throws IOException, InterruptedException {
        try (Mailyard mailyard = Mailyard.start(root, place)) {
            Speed speed = new Speed(mailyard, sizes, place, figures);
            speed.firstMinute(firstHalf);
            if (goOnWarm) {
                figures.announce("Mailyard, warm");
                speed.warm();
            }
        }
    }

    private void muchMail(int run, boolean expire) throws IOException, InterruptedException {
        try (Mailyard mailyard = Mailyard.start(root, place)) {
            Storing storing = new Storing(mailyard, sizes, place);
            if (options.has(Options.Part.GROWTH)) {
                figures.announce("Growth, start " + run + " of " + sizes.runs());
                figures.unlessMissing(
                        Column.WARM, Measure.OF_GROWTH, new Growth(mailyard, storing, sizes, figures)::measure);
            }
            if (expire) {
                figures.announce("Expiry");
                figures.unlessMissing(
                        Column.WARM,
                        List.of(Measure.EXPIRY_SHARE, Measure.EXPIRY_RATE),
                        new Expiry(mailyard, storing, sizes, figures)::measure);
            }
        }
    }

    private void large() throws IOException, InterruptedException {
        try (Mailyard mailyard = Mailyard.start(root, place)) {
            figures.announce("Search under steady mail");
            new SteadySearch(mailyard, sizes, figures).measure();
            figures.announce("Many readers of one mail");
            new ManyReaders(mailyard, sizes, figures).measure();
            figures.announce("Many mailboxes");
            new ManyMailboxes(mailyard, sizes, figures).measure();
            figures.announce("One large mailbox");
            new LargeMailbox(mailyard, sizes, figures).measure();
        }
    }
}
