package io.mailyard.gateway.core.limit;

import io.smallrye.mutiny.Uni;
import java.time.YearMonth;

/** Where Ops are kept besides Redis, which may be emptied at any time. */
public interface SavedOps {
    Uni<Long> saved(String accountId, YearMonth month);

    /** Tells the latest count, to be saved soon. */
    void note(String accountId, YearMonth month, long used);
}
