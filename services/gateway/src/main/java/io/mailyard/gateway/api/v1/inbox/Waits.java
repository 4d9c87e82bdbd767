package io.mailyard.gateway.api.v1.inbox;

import io.mailyard.gateway.core.wait.LongPoll;
import io.mailyard.gateway.core.wait.WaitQuery;
import io.mailyard.gateway.input.Cursor;
import io.mailyard.proto.mailbox.Source;
import io.mailyard.wire.SummaryJson;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Function;
import org.jboss.resteasy.reactive.RestResponse;

/** The three waits of {@code /v1} differ only in their source and in how they spell the cursor. */
@Singleton
record Waits(LongPoll longPoll) {
    public record Arrived(List<SummaryJson> emails, String nextSince) {}

    Uni<RestResponse<Arrived>> await(Source source, WaitQuery params, Function<Cursor, String> spelling) {
        int returned = params.returned();
        return longPoll.await(source, params)
                .map(emails -> emails.subList(0, Math.min(emails.size(), returned)))
                .map(emails -> emails.isEmpty()
                        ? RestResponse.noContent()
                        : RestResponse.ok(new Arrived(SummaryJson.of(emails), spelling.apply(Cursor.ofLast(emails)))));
    }
}
