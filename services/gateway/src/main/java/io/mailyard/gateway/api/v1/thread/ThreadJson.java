package io.mailyard.gateway.api.v1.thread;

import io.mailyard.model.ThreadFolders;
import io.mailyard.model.Times;
import io.mailyard.proto.mailbox.ThreadSummary;
import io.mailyard.wire.SummaryJson;
import io.mailyard.wire.Wire;
import java.util.List;

public record ThreadJson(
        String id,
        String subject,
        String folder,
        long emailCount,
        long unreadCount,
        List<String> labels,
        SummaryJson latest,
        String createdAt,
        String updatedAt) {
    public static ThreadJson of(ThreadSummary thread) {
        SummaryJson latest = SummaryJson.of(thread.getLatest());
        return new ThreadJson(
                thread.getId(),
                thread.getSubject(),
                ThreadFolders.of(thread.getLatest()),
                thread.getEmailCount(),
                thread.getUnreadCount(),
                thread.getLabelsList(),
                latest,
                Wire.time(Times.ofPosition(thread.getFirstPosition())),
                latest.createdAt());
    }
}
