package io.mailyard.bench.measure;

import io.mailyard.bench.load.Load;
import io.mailyard.bench.report.Column;
import io.mailyard.bench.report.Figures;
import io.mailyard.bench.report.Measure;
import io.mailyard.bench.report.Runs;
import io.mailyard.bench.server.Api;
import io.mailyard.bench.server.Mailyard;
import io.mailyard.bench.server.Server;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/**
 * How many times as long listing, waiting and storing take once ten times as much mail is stored. The two sides are
 * minutes apart, and a shared machine's speed drifts meanwhile, so a whole filling counts as one run.
 */
public final class Growth {
    private static final String NAME = "full";
    private static final int MAILBOXES = 10;
    private static final int FACTOR = 10;

    /** Each in milliseconds. */
    private record Costs(double list, double wake, double store) {}

    private final Mailyard mailyard;
    private final Storing storing;
    private final Sizes sizes;
    private final Figures figures;

    public Growth(Mailyard mailyard, Storing storing, Sizes sizes, Figures figures) {
        this.mailyard = mailyard;
        this.storing = storing;
        this.sizes = sizes;
        this.figures = figures;
    }

    public void measure() throws IOException, InterruptedException {
        storing.fill(NAME, MAILBOXES, sizes.many() / MAILBOXES);
        // A cold start would flatter the ratios.
        sizes.warmUp(this::costs);
        List<Costs> few = runs();
        for (int step = 2; step <= FACTOR; step++) {
            storing.fill(NAME, MAILBOXES, sizes.many() / MAILBOXES);
            figures.note(String.format(Locale.ROOT, "%,d mails stored", (long) sizes.many() * step));
        }
        List<Costs> much = runs();
        compare(Measure.GROWTH_LIST, few, much, Costs::list);
        compare(Measure.GROWTH_WAKE, few, much, Costs::wake);
        compare(Measure.GROWTH_STORE, few, much, Costs::store);
    }

    private List<Costs> runs() throws IOException, InterruptedException {
        List<Costs> runs = new ArrayList<>();
        for (int run = 0; run < sizes.runs(); run++) {
            Costs costs = costs();
            figures.note(String.format(
                    Locale.ROOT,
                    "list %.1f ms, wait %.1f ms, %,.0f mails a second",
                    costs.list,
                    costs.wake,
                    1e3 / costs.store));
            runs.add(costs);
        }
        return runs;
    }

    private Costs costs() throws IOException, InterruptedException {
        double store = 1e3 / storing.rate(Load.USUAL);
        // So that the stock stays what it is said to be.
        mailyard.empty(Server.ONE);
        return new Costs(lists().median(), WakeUp.of(mailyard, sizes.singles()).median(), store);
    }

    /** The newest page of a mailbox that grows, with its total, and of the whole account. */
    private Times lists() throws IOException, InterruptedException {
        long[] nanos = new long[sizes.singles()];
        for (int i = 0; i < nanos.length; i++) {
            long began = System.nanoTime();
            mailyard.api().get(Api.inbox(NAME) + "/emails");
            mailyard.api().get("/v1/me/messages");
            nanos[i] = System.nanoTime() - began;
        }
        return new Times(nanos);
    }

    private void compare(Measure measure, List<Costs> few, List<Costs> much, ToDoubleFunction<Costs> cost) {
        figures.add(measure, Column.WARM, median(much, cost) / median(few, cost));
    }

    private static double median(List<Costs> runs, ToDoubleFunction<Costs> cost) {
        return new Runs(runs.stream().map(cost::applyAsDouble).toList()).median();
    }
}
