package io.mailyard.bench.measure;

import io.mailyard.bench.load.Load;
import io.mailyard.bench.load.SampleMail;
import io.mailyard.bench.process.WorkFolder;
import io.mailyard.bench.report.Column;
import io.mailyard.bench.report.Figures;
import io.mailyard.bench.report.Measure;
import io.mailyard.bench.server.Mailyard;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Mailyard's rates and delays: once straight after its start, and then warm. */
public final class Speed {
    private static final List<Measure> READS = List.of(Measure.READ, Measure.READ_WRITTEN);

    private final Map<Measure, Reading> readings = new EnumMap<>(Measure.class);
    private final Mailyard mailyard;
    private final Storing storing;
    private final Sizes sizes;
    private final WorkFolder place;
    private final Figures figures;
    private @Nullable Webhooks webhooks;

    public Speed(Mailyard mailyard, Sizes sizes, WorkFolder place, Figures figures) {
        this.mailyard = mailyard;
        this.storing = new Storing(mailyard, sizes, place);
        this.sizes = sizes;
        this.place = place;
        this.figures = figures;
    }

    /** Not everything fits into one minute, so each half has starts of its own. What still does not fit is left out. */
    public void firstMinute(boolean firstHalf) throws IOException, InterruptedException {
        Column column = Column.FIRST_MINUTE;
        List<Figures.Step> steps = firstHalf
                ? List.of(
                        () -> store(column, Measure.STORE),
                        () -> wakeUp(column),
                        () -> read(column, Measure.READ),
                        () -> firstAttempts(column))
                : List.of(
                        () -> store(column, Measure.STORE_SPREAD),
                        () -> store(column, Measure.STORE_20),
                        () -> store(column, Measure.STORE_LARGE),
                        () -> webhookRate(column));
        for (Figures.Step step : steps) {
            if (mailyard.age().toMinutes() < 1) {
                step.run();
            }
        }
    }

    /** What is sent one at a time, or only read, is measured once the search index has caught up. */
    public void warm() throws IOException, InterruptedException {
        Column column = Column.WARM;
        figures.unlessMissing(column, List.of(), () -> {
            storing.warmUp();
            sizes.warmUp(() -> webhooks().rate());
            sizes.warmUp(() -> webhooks().firstAttempts());
            for (Measure read : READS) {
                sizes.warmUp(() -> reading(read).rate());
            }
        });
        mailyard.awaitQuiet();
        for (Measure read : READS) {
            repeat(() -> read(column, read));
        }
        WakeUp.of(mailyard, sizes.singles() * sizes.runs());
        repeat(() -> wakeUp(column));
        repeat(() -> firstAttempts(column));
        repeat(() -> webhookRate(column));
        for (Map.Entry<Measure, Load> each : Storing.LOADS) {
            figures.unlessMissing(column, List.of(), () -> storing.rate(each.getValue()));
            repeat(() -> store(column, each.getKey()));
        }
    }

    private void repeat(Figures.Step step) throws IOException, InterruptedException {
        for (int run = 0; run < sizes.runs(); run++) {
            step.run();
        }
    }

    private void store(Column column, Measure measure) throws IOException, InterruptedException {
        Load load = Storing.LOADS.stream()
                .filter(each -> each.getKey() == measure)
                .findFirst()
                .orElseThrow()
                .getValue();
        figures.unlessMissing(column, List.of(measure), () -> figures.add(measure, column, storing.rate(load)));
    }

    private void wakeUp(Column column) throws IOException, InterruptedException {
        Times times = WakeUp.of(mailyard, sizes.singles());
        figures.add(Measure.WAKE_MEDIAN, column, times.median());
        figures.add(Measure.WAKE_P99, column, times.p99());
    }

    private void read(Column column, Measure measure) throws IOException, InterruptedException {
        figures.unlessMissing(
                column,
                List.of(measure),
                () -> figures.add(measure, column, reading(measure).rate()));
    }

    private void firstAttempts(Column column) throws IOException, InterruptedException {
        figures.add(Measure.WEBHOOK_P99, column, webhooks().firstAttempts().p99());
    }

    private void webhookRate(Column column) throws IOException, InterruptedException {
        figures.unlessMissing(
                column,
                List.of(Measure.WEBHOOK_RATE),
                () -> figures.add(Measure.WEBHOOK_RATE, column, webhooks().rate()));
    }

    private Reading reading(Measure measure) throws IOException, InterruptedException {
        Reading reading = readings.get(measure);
        if (reading == null) {
            reading = new Reading(
                    mailyard, storing, measure == Measure.READ ? SampleMail.SMALL : SampleMail.WRITTEN, sizes, place);
            readings.put(measure, reading);
        }
        return reading;
    }

    private Webhooks webhooks() throws IOException, InterruptedException {
        if (webhooks == null) {
            webhooks = new Webhooks(mailyard, storing, sizes);
            place.closeAtTheEnd(webhooks);
        }
        return webhooks;
    }
}
