package io.mailyard.telemetry;

import io.smallrye.mutiny.Uni;
import java.util.List;

/** A bean that asks a server for the state of a queue. It is called only during a scrape. */
public interface Sampler {
    /** Its label in {@code mailyard_sampler_up}. */
    String source();

    /** Must not block. */
    Uni<List<GaugeValue>> read();
}
