package io.mailyard.gateway.v1.inbox;

import io.mailyard.gateway.admission.Call;
import io.mailyard.gateway.wait.Cursor;
import io.mailyard.gateway.wait.LongPoll;
import io.mailyard.proto.mailbox.Source;
import io.mailyard.wire.SummaryJson;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Function;
import org.jboss.resteasy.reactive.RestResponse;

/** The three waits of {@code /v1} differ only in their source and in how they spell the cursor. */
@Singleton
final class Waits {
    public record Arrived(List<SummaryJson> emails, String nextSince) {}

    private final Call call;
    private final LongPoll longPoll;

    Waits(Call call, LongPoll longPoll) {
        this.call = call;
        this.longPoll = longPoll;
    }

    Uni<RestResponse<Arrived>> await(Source source, WaitParams params, Function<Cursor, String> spelling) {
        int returned = params.returned();
        return longPoll.await(
                        call.pass(), params.toRequest().setSource(source).build(), params.wanted(), params.timeout())
                .map(emails -> emails.subList(0, Math.min(emails.size(), returned)))
                .map(emails -> emails.isEmpty()
                        ? RestResponse.noContent()
                        : RestResponse.ok(new Arrived(SummaryJson.of(emails), spelling.apply(Cursor.ofLast(emails)))));
    }
}
