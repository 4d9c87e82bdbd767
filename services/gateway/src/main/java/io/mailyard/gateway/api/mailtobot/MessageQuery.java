package io.mailyard.gateway.api.mailtobot;

import io.mailyard.gateway.input.Cursor;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.TypedTimes;
import io.mailyard.model.Refusal;
import io.mailyard.proto.mailbox.ListPageRequest;
import java.time.Instant;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The query of a list of messages. */
public record MessageQuery(
        @RestQuery @Nullable String limit,
        @RestQuery @Nullable String after,
        @RestQuery @Nullable String since,
        @RestQuery @Nullable String blocked) {
    int size() {
        return Params.number("limit", limit, 20, 1, 100);
    }

    /** It asks for one more than a page, which tells whether there is another. */
    ListPageRequest.Builder toRequest() {
        ListPageRequest.Builder request = ListPageRequest.newBuilder()
                .setLimit(size() + 1)
                .setWithTotal(true)
                .setWithContent(true)
                .setBlocked(Params.flag("blocked", blocked));
        // The list runs newest first, so what comes after a cursor is older.
        Cursor.upperBound("after", after).ifPresent(request::setBefore);
        if (!Params.text(since).isEmpty()) {
            Instant time = TypedTimes.parse(Params.text(since))
                    .orElseThrow(() -> Refusal.invalid("since must be an ISO 8601 time with an offset."));
            // To the end of that millisecond, so that a message's own receivedAt leaves it out.
            request.setAfter(time.toEpochMilli() * 1_000 + 999);
        }
        return request;
    }
}
