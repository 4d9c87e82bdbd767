package io.mailyard.model;

import io.mailyard.proto.mailbox.DraftStatus;
import java.util.Locale;

/** A draft's status as the APIs and webhooks word it. */
public final class DraftStatuses {
    private DraftStatuses() {}

    public static String word(DraftStatus status) {
        return status == DraftStatus.DRAFT_STATUS_UNSPECIFIED || status == DraftStatus.UNRECOGNIZED
                ? "draft"
                : status.name().substring("DRAFT_STATUS_".length()).toLowerCase(Locale.ROOT);
    }
}
