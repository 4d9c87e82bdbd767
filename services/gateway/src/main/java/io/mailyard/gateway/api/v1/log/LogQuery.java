package io.mailyard.gateway.api.v1.log;

import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.input.TypedTimes;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.model.Times;
import io.mailyard.proto.common.LogPosition;
import io.mailyard.proto.common.LogRange;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The parameters that choose a page of a log. */
public class LogQuery {
    private static final Pattern POSITION = Pattern.compile("(\\d{1,18})_(.+)");
    private static final int DEFAULT_PAGE = 50;
    private static final int MAX_PAGE = 500;

    @RestQuery
    @Nullable
    String since;

    @RestQuery
    @Nullable
    String before;

    @RestQuery
    @Nullable
    String limit;

    /** As {@code next_before} spells it. Null for the position that protobuf left unset. */
    static @Nullable String cursorOf(LogPosition position) {
        return position.getId().isEmpty() ? null : position.getAt() + "_" + position.getId();
    }

    LogRange range() {
        LogRange.Builder range = LogRange.newBuilder().setLimit(Params.limit(limit, DEFAULT_PAGE, MAX_PAGE));
        if (!Params.text(since).isEmpty()) {
            range.setSince(time(Params.text(since), "since must be"));
        }
        return (Params.text(before).isEmpty() ? range : range.setBefore(position(Params.text(before)))).build();
    }

    private static LogPosition.Builder position(String text) {
        Matcher cursor = POSITION.matcher(text);
        return cursor.matches() && Ids.parse(cursor.group(2)).isPresent()
                ? LogPosition.newBuilder()
                        .setAt(Long.parseLong(cursor.group(1)))
                        .setId(cursor.group(2))
                : LogPosition.newBuilder().setAt(time(text, "before must be the next_before of an earlier answer,"));
    }

    private static long time(String text, String mustBe) {
        return TypedTimes.parse(text)
                .map(Times::toPosition)
                .orElseThrow(() ->
                        Refusal.invalid(mustBe + " Unix seconds or milliseconds, or an ISO 8601 time with an offset."));
    }
}
