package io.mailyard.gateway.api.myagentmail;

import io.mailyard.gateway.input.Params;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The query parameters that page through a list. */
public record OffsetPaging(
        @RestQuery @Nullable String limit,
        @RestQuery @Nullable String offset) {
    static final int MAX_LIMIT = 100;
    private static final int DEFAULT_LIMIT = 50;

    int size() {
        return Params.limit(limit, DEFAULT_LIMIT, MAX_LIMIT);
    }

    int skipped() {
        return Params.offset(offset);
    }
}
