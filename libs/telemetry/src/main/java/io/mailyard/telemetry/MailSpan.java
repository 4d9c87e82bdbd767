package io.mailyard.telemetry;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.StatusCode;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A span, or nothing. Its attributes are numbers and UUIDs, so that no address or subject can get into one. */
public final class MailSpan implements AutoCloseable {
    static final MailSpan NONE = new MailSpan(null);

    private final @Nullable Span span;
    private boolean succeeded;

    private MailSpan(@Nullable Span span) {
        this.span = span;
    }

    static MailSpan of(Span span) {
        return span.isRecording() ? new MailSpan(span) : NONE;
    }

    /** For the next step. Empty if the mail is not traced. */
    public String traceparent() {
        if (span == null) {
            return "";
        }
        SpanContext context = span.getSpanContext();
        return "00-" + context.getTraceId() + "-" + context.getSpanId() + "-"
                + context.getTraceFlags().asHex();
    }

    public void note(String attribute, long value) {
        if (span != null) {
            span.setAttribute(attribute, value);
        }
    }

    public void note(String attribute, UUID id) {
        if (span != null) {
            span.setAttribute(attribute, id.toString());
        }
    }

    /** Without this, it ends as an error. */
    public void succeed() {
        if (span != null) {
            succeeded = true;
        }
    }

    @Override
    public void close() {
        if (span != null) {
            span.setStatus(succeeded ? StatusCode.UNSET : StatusCode.ERROR).end();
        }
    }
}
