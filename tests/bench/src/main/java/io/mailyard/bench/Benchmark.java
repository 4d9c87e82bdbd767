package io.mailyard.bench;

import io.mailyard.bench.load.Load;
import io.mailyard.bench.measure.Expiry;
import io.mailyard.bench.measure.Growth;
import io.mailyard.bench.measure.Headline;
import io.mailyard.bench.measure.LargeMailbox;
import io.mailyard.bench.measure.ManyMailboxes;
import io.mailyard.bench.measure.ManyReaders;
import io.mailyard.bench.measure.OpenWaits;
import io.mailyard.bench.measure.Sizes;
import io.mailyard.bench.measure.Speed;
import io.mailyard.bench.measure.SteadySearch;
import io.mailyard.bench.measure.Storing;
import io.mailyard.bench.measure.Sustained;
import io.mailyard.bench.measure.WakeUp;
import io.mailyard.bench.process.WorkFolder;
import io.mailyard.bench.report.Column;
import io.mailyard.bench.report.Figures;
import io.mailyard.bench.report.Measure;
import io.mailyard.bench.server.Mailpit;
import io.mailyard.bench.server.Mailyard;
import io.mailyard.bench.server.Postfix;
import io.mailyard.bench.server.Watchable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The order of the measurements. Only one server runs at a time, so that none works during another's turn. */
final class Benchmark {
    private interface OnPeer {
        void measure(Watchable peer, Column column) throws IOException, InterruptedException;
    }

    private interface OnMailyard {
        void measure(Mailyard mailyard) throws IOException, InterruptedException;
    }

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
        figures.announce("The cache for faster starts");
        Mailyard.makeCache(root, place);
        if (options.earlier().filter(Mailyard::hasCache).isPresent()) {
            Mailyard.makeCache(options.earlier().get(), place);
        }
        for (int run = 1; options.has(Options.Part.HEADLINE) && run <= sizes.runs(); run++) {
            headline(" from its start, " + run + " of " + sizes.runs(), run == sizes.runs());
        }
        if (options.has(Options.Part.SUSTAINED)) {
            figures.announce("Five minutes, with search keeping up");
            onMailyard(root, mailyard -> new Sustained(mailyard, sizes, figures).measure());
        }
        if (options.has(Options.Part.PEERS)) {
            peers("", Measure.OF_A_PEER, this::store);
        }
        int starts = 2 * sizes.runs();
        for (int start = 1; options.has(Options.Part.SPEED) && start <= starts; start++) {
            speed(start, starts);
        }
        for (int run = 1; options.has(Options.Part.WAITS) && run <= sizes.runs(); run++) {
            eachBuild(
                    " when idle, and with open waits, " + run + " of " + sizes.runs(),
                    mailyard -> figures.unlessMissing(
                            Column.FIRST_MINUTE, Measure.OF_MEMORY, new OpenWaits(mailyard, sizes, figures)::measure));
        }
        for (int run = 1; run <= sizes.runs(); run++) {
            boolean expire = options.has(Options.Part.EXPIRY) && run == sizes.runs();
            if (options.has(Options.Part.GROWTH) || expire) {
                eachBuild(" with much mail, " + run + " of " + sizes.runs(), mailyard -> muchMail(mailyard, expire));
            }
        }
        if (options.has(Options.Part.LARGE)) {
            onMailyard(root, this::large);
        }
    }

    // The servers take turns, since the machine's speed drifts.
    private void headline(String what, boolean goOnWarm) throws IOException, InterruptedException {
        peers(what, Measure.OF_A_FRESH_PEER, (peer, column) -> headline(peer, column, column, goOnWarm));
        eachBuild(what, mailyard -> headline(mailyard, Column.FIRST_MINUTE, Column.WARM, goOnWarm));
    }

    private void headline(Watchable server, Column fresh, Column warm, boolean goOnWarm)
            throws IOException, InterruptedException {
        Headline headline = new Headline(server, sizes, place, figures);
        headline.fresh(fresh);
        if (goOnWarm) {
            headline.warm(warm);
        }
    }

    private void peers(String what, List<Measure> measures, OnPeer work) throws IOException, InterruptedException {
        figures.announce("Postfix" + what);
        figures.unlessMissing(Column.POSTFIX, measures, () -> {
            try (Postfix postfix = Postfix.start(place, sizes.mailboxes())) {
                work.measure(postfix, Column.POSTFIX);
            }
        });
        figures.announce("Mailpit" + what);
        figures.unlessMissing(Column.MAILPIT, measures, () -> {
            try (Mailpit mailpit = Mailpit.start(place)) {
                work.measure(mailpit, Column.MAILPIT);
            }
        });
    }

    private void eachBuild(String what, OnMailyard work) throws IOException, InterruptedException {
        figures.announce("Mailyard" + what);
        onMailyard(root, work);
        if (options.earlier().isPresent()) {
            figures.announce("The earlier Mailyard" + what);
            figures.ofEarlierBuild(() -> onMailyard(options.earlier().get(), work));
        }
    }

    private void onMailyard(Path checkout, OnMailyard work) throws IOException, InterruptedException {
        try (Mailyard mailyard = Mailyard.start(checkout, place)) {
            work.measure(mailyard);
        }
    }

    private void store(Watchable peer, Column column) throws IOException, InterruptedException {
        Storing storing = new Storing(peer, sizes, place);
        for (Map.Entry<Measure, Load> each : Storing.LOADS) {
            // Not counted: it makes the folders, and tells how many mails a run needs.
            storing.rate(each.getValue());
            for (int run = 0; run < sizes.runs(); run++) {
                figures.add(each.getKey(), column, storing.rate(each.getValue()));
            }
        }
        for (int run = 0; run < sizes.runs(); run++) {
            figures.add(
                    Measure.WAKE_MEDIAN,
                    column,
                    WakeUp.of(peer, sizes.singles()).median());
        }
    }

    private void speed(int start, int starts) throws IOException, InterruptedException {
        eachBuild("'s first minute, " + start + " of " + starts, mailyard -> {
            Speed speed = new Speed(mailyard, sizes, place, figures);
            speed.firstMinute(start % 2 == 1);
            if (start == starts) {
                figures.announce("Warm");
                speed.warm();
            }
        });
    }

    private void muchMail(Mailyard mailyard, boolean expire) throws IOException, InterruptedException {
        Storing storing = new Storing(mailyard, sizes, place);
        if (options.has(Options.Part.GROWTH)) {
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

    private void large(Mailyard mailyard) throws IOException, InterruptedException {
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
