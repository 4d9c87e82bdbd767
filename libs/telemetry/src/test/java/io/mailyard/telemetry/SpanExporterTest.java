package io.mailyard.telemetry;

import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.api.trace.SpanKind;
import java.net.URI;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class SpanExporterTest {
    /** No span is ended here, so nothing is sent. */
    private static final URI NOWHERE = URI.create("http://127.0.0.1:9/v1/traces");

    @Test
    void theRatioDecidesAtTheStartAndLaterStepsFollow() {
        var never = new SpanExporter(NOWHERE, 0);
        String sampled = new SpanExporter(NOWHERE, 1).root("first").traceparent();

        assertThat(never.root("first").traceparent()).isEmpty();
        assertThat(never.child("next", SpanKind.CONSUMER, sampled, Instant.now())
                        .traceparent())
                .startsWith(sampled.substring(0, 36))
                .isNotEqualTo(sampled);
    }

    @Test
    void aContextThatCannotBeReadStartsNoTrace() {
        assertThat(new SpanExporter(NOWHERE, 1)
                        .child("next", SpanKind.CONSUMER, "00-x\r\n", Instant.now())
                        .traceparent())
                .isEmpty();
    }
}
