package io.mailyard.gateway.api.agentmail;

import io.mailyard.gateway.input.Cursor;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The query parameters that page through a list. A page token is the place of the last item before. */
public class Paging {
    private static final int DEFAULT_LIMIT = 50;
    private static final int MAX_LIMIT = 100;

    /** A page of a list that was fetched whole. */
    record Cut<T>(List<T> items, @Nullable String nextPageToken) {}

    @RestQuery
    @Nullable
    String limit;

    @RestQuery("page_token")
    @Nullable
    String pageToken;

    @RestQuery
    @Nullable
    String ascending;

    static int limit(@Nullable String typed) {
        return Params.limit(typed, DEFAULT_LIMIT, MAX_LIMIT);
    }

    int limit() {
        return limit(limit);
    }

    boolean ascending() {
        return Params.flag("ascending", ascending);
    }

    /** The position that the page lies below. */
    long below(@Nullable String before) {
        return Math.min(
                Cursor.upperBound("before", before).orElse(Long.MAX_VALUE), ascending() ? Long.MAX_VALUE : olderThan());
    }

    /** For pages that only ever lead back in time. */
    long olderThan() {
        return position().orElse(Long.MAX_VALUE);
    }

    /** The position that the page lies above. A message's own timestamp, which is in milliseconds, leaves it out. */
    long above(@Nullable String after) {
        long time =
                Params.text(after).isEmpty() ? 0 : Cursor.parse("after", after).position() + 1_000;
        return Math.max(time, ascending() ? position().orElse(0) : 0);
    }

    static @Nullable String token(@Nullable Long lastPosition) {
        return Objects.toString(lastPosition, null);
    }

    /** The id of the last item of the page before. Empty on the first page. */
    String lastId() {
        String token = Params.text(pageToken);
        if (!token.isEmpty() && Ids.parse(token).isEmpty()) {
            throw badToken();
        }
        return token;
    }

    /** For things whose ids begin with the time at which they were made. */
    <T> Cut<T> cut(List<T> all, Function<T, String> id) {
        String token = lastId();
        Comparator<String> order = ascending() ? Comparator.naturalOrder() : Comparator.reverseOrder();
        List<T> rest = all.stream()
                .filter(item -> token.isEmpty() || order.compare(id.apply(item), token) > 0)
                .sorted(Comparator.comparing(id, order))
                .toList();
        return rest.size() <= limit()
                ? new Cut<>(rest, null)
                : new Cut<>(rest.subList(0, limit()), id.apply(rest.get(limit() - 1)));
    }

    private OptionalLong position() {
        String token = Params.text(pageToken);
        if (!token.matches("\\d{0,18}")) {
            throw badToken();
        }
        return token.isEmpty() ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(token));
    }

    private static Refusal badToken() {
        return Refusal.invalid("page_token must be a next_page_token of this list.");
    }
}
