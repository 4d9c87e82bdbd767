package io.mailyard.mailbox.store;

import java.util.List;

/** One page of a list. */
public record Page<T>(List<T> items, boolean hasMore) {}
