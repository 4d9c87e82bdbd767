package io.mailyard.gateway.core.wait;

import io.mailyard.gateway.input.Cursor;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.mailbox.ListAfterRequest;
import io.mailyard.proto.mailbox.Source;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** What a wait asks for, as the caller typed it. */
public record WaitQuery(
        @RestQuery @Nullable String since,
        @RestQuery @Nullable String count,
        @RestQuery @Nullable String limit,
        @RestQuery @Nullable String from,
        @RestQuery @Nullable String subject,
        @RestQuery @Nullable String to,
        @RestQuery @Nullable String body,
        @RestQuery("smtp_user") @Nullable String smtpUser,
        @RestQuery @Nullable String timeout) {
    /** How many matching emails end the wait. */
    public int wanted() {
        return Params.number("count", count, 1, 1, Params.MAX_PAGE);
    }

    /** How many are returned. Unless the caller says otherwise, that is at least as many as were waited for. */
    public int returned() {
        return Params.limit(limit, Math.max(Params.DEFAULT_PAGE, wanted()), Params.MAX_PAGE);
    }

    ListAfterRequest toRequest(Source source) {
        return ListAfterRequest.newBuilder()
                .setAfter(Cursor.parse("since", since).position())
                .setLimit(Math.max(wanted(), returned()))
                .setFrom(Params.withPlusRestored(from))
                .setSubject(Params.text(subject))
                .setTo(Params.withPlusRestored(to))
                .setBody(Params.text(body))
                .setSmtpUser(Params.text(smtpUser))
                .setSource(source)
                .build();
    }
}
