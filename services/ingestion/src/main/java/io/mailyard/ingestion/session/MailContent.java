package io.mailyard.ingestion.session;

import io.mailyard.async.Unis;
import io.mailyard.ingestion.grammar.HopCounter;
import io.mailyard.mailports.loop.ConnectionLoop;
import io.smallrye.mutiny.Uni;
import java.nio.ByteBuffer;

/** One mail while it arrives, by DATA or in chunks, held to the limits. */
public final class MailContent {
    private final HopCounter hops = new HopCounter();
    private final SmtpLimits limits;
    private final ConnectionLoop loop;
    private final MailHandler handler;
    private long size;

    MailContent(SmtpLimits limits, ConnectionLoop loop, MailHandler handler) {
        this.limits = limits;
        this.loop = loop;
        this.handler = handler;
    }

    /** A mail over the limit must still be read to its end, or its lines would be taken for commands. It is dropped here. */
    public Uni<Void> add(ByteBuffer content) {
        boolean dropped = isTooLarge();
        size += content.remaining();
        if (isTooLarge()) {
            return dropped ? Unis.done() : handler.spool().close(loop);
        }
        hops.scan(content);
        handler.scan(content);
        return handler.spool().write(content, loop);
    }

    public void checkSize() {
        if (isTooLarge()) {
            throw new Rejection(limits.tooLarge());
        }
    }

    /** The last byte has come. */
    public Uni<Reply> finish() {
        checkSize();
        if (hops.hops() > limits.maxHops()) {
            throw new Rejection(limits.tooManyHops());
        }
        return loop.adopt(handler.accept());
    }

    Uni<Void> close() {
        handler.end();
        return handler.spool().close(loop);
    }

    private boolean isTooLarge() {
        return size > limits.maxSize();
    }
}
