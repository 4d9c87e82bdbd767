package io.mailyard.mailbox.inbox;

import java.util.List;

/**
 * One page of a list.
 *
 * @param found from a query for one more than the limit, which tells whether there is another page
 */
public record Page<T>(List<T> found, int limit) {
    public List<T> items() {
        return found.subList(0, Math.min(found.size(), limit));
    }

    public boolean hasMore() {
        return found.size() > limit;
    }
}
