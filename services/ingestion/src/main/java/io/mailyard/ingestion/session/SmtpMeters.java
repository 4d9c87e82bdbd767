package io.mailyard.ingestion.session;

import io.mailyard.telemetry.Meters;
import io.micrometer.core.instrument.Counter;
import java.util.List;
import java.util.function.Function;

/** What the SMTP ports count. */
public final class SmtpMeters {
    private static final Function<String, Counter> ACCEPTED =
            Meters.counters("mailyard.mail.accepted", "Mails answered with 250", "port", List.of("smtp", "submission"));
    private static final Function<Integer, Counter> DEFERRED =
            Meters.counters("mailyard.mail.deferred", "SMTP commands answered with 4xx", "code", List.of(451, 452));

    private static final Function<Integer, Counter> REFUSED =
            Meters.counters("mailyard.mail.refused", "SMTP commands answered with 5xx", "code", List.of(550, 552, 554));

    private SmtpMeters() {}

    /** Makes the counters exist before the first mail. */
    public static void start() {
        ACCEPTED.apply("smtp").increment(0);
    }

    public static void received() {
        ACCEPTED.apply("smtp").increment();
    }

    public static void caught() {
        ACCEPTED.apply("test").increment();
    }

    public static void submitted() {
        ACCEPTED.apply("submission").increment();
    }

    public static void rejected(Reply reply) {
        (reply.code() / 100 == 4 ? DEFERRED : REFUSED).apply(reply.code()).increment();
    }
}
