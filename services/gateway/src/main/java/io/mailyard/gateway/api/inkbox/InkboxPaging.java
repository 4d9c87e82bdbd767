package io.mailyard.gateway.api.inkbox;

import io.mailyard.gateway.input.Cursor;
import io.mailyard.gateway.input.Params;
import java.util.Objects;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The query parameters that page through a list. A cursor is the position of the last item before. */
public record InkboxPaging(
        @RestQuery @Nullable String limit,
        @RestQuery @Nullable String cursor) {
    static final int MAX_LIMIT = 100;
    private static final int DEFAULT_LIMIT = 50;

    static @Nullable String cursorAt(@Nullable Long position) {
        return Objects.toString(position, null);
    }

    int size() {
        return Params.limit(limit, DEFAULT_LIMIT, MAX_LIMIT);
    }

    long before() {
        return Cursor.upperBound("cursor", cursor).orElse(Long.MAX_VALUE);
    }
}
