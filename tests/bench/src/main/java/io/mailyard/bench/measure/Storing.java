package io.mailyard.bench.measure;

import io.mailyard.bench.load.Load;
import io.mailyard.bench.load.SampleMail;
import io.mailyard.bench.load.SmtpSource;
import io.mailyard.bench.process.WorkFolder;
import io.mailyard.bench.report.Measure;
import io.mailyard.bench.server.Server;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Mails a second, from the first connection until the last mail can be read. It fails if one is lost or doubled. */
public final class Storing {
    public static final List<Map.Entry<Measure, Load>> LOADS = List.of(
            Map.entry(Measure.STORE, Load.USUAL),
            Map.entry(Measure.STORE_SPREAD, new Load(100, SampleMail.SMALL, true)),
            Map.entry(Measure.STORE_20, new Load(20, SampleMail.SMALL, false)),
            Map.entry(Measure.STORE_LARGE, new Load(100, SampleMail.LARGE, false)),
            Map.entry(Measure.STORE_ATTACHED, new Load(100, SampleMail.ATTACHED, false)));

    /** Only sizes a load's first run. Each later one is sized by the one before. */
    private static final double GUESSED_RATE = 600;

    private static final long RECOUNT_MILLIS = 200;

    private final Map<Load, Double> lastRates = new HashMap<>();
    private final Server server;
    private final Sizes sizes;
    private final WorkFolder place;

    public Storing(Server server, Sizes sizes, WorkFolder place) {
        this.server = server;
        this.sizes = sizes;
        this.place = place;
    }

    public void warmUp() throws IOException, InterruptedException {
        sizes.warmUp(() -> rate(Load.USUAL));
    }

    public double rate(Load load) throws IOException, InterruptedException {
        List<String> names = load.spread() ? SmtpSource.numbered(Server.MANY, sizes.mailboxes()) : List.of(Server.ONE);
        int wanted = (int) Math.max(
                load.connections(),
                lastRates.getOrDefault(load, load.mail().isLarge() ? GUESSED_RATE / 4 : GUESSED_RATE)
                        * sizes.run().toMillis()
                        / 1_000);
        double rate = timed(
                names,
                () -> load.spread()
                        ? source().spread(load, Server.MANY, sizes.mailboxes(), wanted)
                        : source().send(load, Server.ONE, wanted));
        lastRates.put(load, rate);
        return rate;
    }

    /** The quickest way in: each mail goes to all of so many mailboxes. */
    void fill(String name, int mailboxes, int mails) throws IOException, InterruptedException {
        timed(SmtpSource.all(name, mailboxes), () -> source().sendToAll(name, mailboxes, mails));
    }

    SmtpSource source() {
        return new SmtpSource(server.smtpPort(), place);
    }

    /** Sends mail, and gives how many copies it sent. */
    interface Sending {
        long send() throws IOException, InterruptedException;
    }

    double timed(List<String> names, Sending sending) throws IOException, InterruptedException {
        server.prepare(names);
        long before = server.count(names);
        long began = System.nanoTime();
        long sent = sending.send();
        server.awaitStored(before + sent);
        double rate = Times.perSecond(sent, began);
        long arrived = server.count(names) - before;
        // Where partitions are stored side by side, one can end after the mail that marked the end.
        for (long earlier = -1; arrived < sent && arrived > earlier; ) {
            earlier = arrived;
            Thread.sleep(RECOUNT_MILLIS);
            rate = Times.perSecond(sent, began);
            arrived = server.count(names) - before;
        }
        if (arrived != sent) {
            throw new IOException(server.name() + " accepted " + sent + " mails, and has " + arrived + " of them.");
        }
        return rate;
    }
}
