package io.mailyard.bench.measure;

import io.mailyard.bench.load.Load;
import io.mailyard.bench.process.WorkFolder;
import io.mailyard.bench.report.Column;
import io.mailyard.bench.report.Figures;
import io.mailyard.bench.report.Measure;
import io.mailyard.bench.server.Server;
import io.mailyard.bench.server.Watchable;
import java.io.IOException;
import java.util.List;

/** What a test run gets of a server that has just started, and what a long run gets. All with realistic mail. */
public final class Headline {
    private static final int BURST_RUNS = 5;

    private final Watchable server;
    private final Storing storing;
    private final Sizes sizes;
    private final Figures figures;

    public Headline(Watchable server, Sizes sizes, WorkFolder place, Figures figures) {
        this.server = server;
        this.storing = new Storing(server, sizes, place);
        this.sizes = sizes;
        this.figures = figures;
    }

    /** Call it as soon as the server is ready. */
    public void fresh(Column column) throws IOException, InterruptedException {
        long ready = System.nanoTime();
        Times first = WakeUp.of(server, 1);
        figures.add(Measure.FIRST_ROUND, column, (System.nanoTime() - ready) / 1e6);
        figures.add(Measure.FIRST_MAIL, column, first.median());
        server.daemon()
                .ifPresent(daemon ->
                        figures.add(Measure.READY, column, daemon.startTook().toMillis() / 1e3));
        figures.unlessMissing(
                column,
                List.of(Measure.READY_MEMORY),
                () -> server.daemon()
                        .ifPresent(
                                daemon -> figures.add(Measure.READY_MEMORY, column, daemon.proportionalMegabytes())));
        figures.add(
                Measure.FIRST_MAILS,
                column,
                first.with(WakeUp.of(server, few() - 1)).median());
        figures.unlessMissing(
                column,
                List.of(Measure.BURST),
                () -> figures.add(
                        Measure.BURST,
                        column,
                        storing.timed(
                                List.of(Server.ONE),
                                () -> storing.source()
                                        .send(Load.REALISTIC, Server.ONE, BURST_RUNS * sizes.mailboxes()))));
    }

    /** A server with a compiler of its own needs the whole warm-up. For any other, one run makes its files and sizes the next. */
    public void warm(Column column) throws IOException, InterruptedException {
        figures.unlessMissing(column, List.of(Measure.STORE_WRITTEN, Measure.AFTER_BURST), () -> {
            if (column == Column.WARM) {
                sizes.warmUp(this::burstAndSingles);
            } else {
                burstAndSingles();
            }
            for (int run = 0; run < sizes.runs(); run++) {
                figures.add(Measure.STORE_WRITTEN, column, storing.rate(Load.REALISTIC));
                figures.add(
                        Measure.AFTER_BURST, column, WakeUp.of(server, few()).median());
            }
        });
    }

    private void burstAndSingles() throws IOException, InterruptedException {
        storing.rate(Load.REALISTIC);
        WakeUp.of(server, few());
    }

    private int few() {
        return Math.min(50, sizes.singles());
    }
}
