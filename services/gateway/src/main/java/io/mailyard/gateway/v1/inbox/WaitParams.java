package io.mailyard.gateway.v1.inbox;

import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.wait.Cursor;
import io.mailyard.proto.mailbox.ListAfterRequest;
import java.time.Duration;
import java.util.Optional;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The query of a wait. */
public class WaitParams {
    public static final int DEFAULT_PAGE = 20;
    public static final int MAX_PAGE = 50;

    @RestQuery
    @Nullable
    String since;

    @RestQuery
    @Nullable
    String count;

    @RestQuery
    @Nullable
    String limit;

    @RestQuery
    @Nullable
    String from;

    @RestQuery
    @Nullable
    String subject;

    @RestQuery
    @Nullable
    String timeout;

    /** For a wait that is asked for in another way than by a query. */
    public static WaitParams of(
            @Nullable String since,
            @Nullable String count,
            @Nullable String limit,
            @Nullable String from,
            @Nullable String subject,
            @Nullable String timeout) {
        WaitParams params = new WaitParams();
        params.since = since;
        params.count = count;
        params.limit = limit;
        params.from = from;
        params.subject = subject;
        params.timeout = timeout;
        return params;
    }

    /** How many matching emails end the wait. */
    public int wanted() {
        return Params.number("count", count, 1, 1, MAX_PAGE);
    }

    /** How many are returned. Unless the caller says otherwise, that is at least as many as were waited for. */
    public int returned() {
        return Params.limit(limit, Math.max(DEFAULT_PAGE, wanted()), MAX_PAGE);
    }

    /** Empty when the caller leaves it to the server. */
    public Optional<Duration> timeout() {
        return Params.seconds("timeout", timeout);
    }

    public ListAfterRequest.Builder toRequest() {
        return ListAfterRequest.newBuilder()
                .setAfter(Cursor.parse("since", since).position())
                .setLimit(Math.max(wanted(), returned()))
                .setFrom(Params.withPlusRestored(from))
                .setSubject(Params.text(subject));
    }
}
