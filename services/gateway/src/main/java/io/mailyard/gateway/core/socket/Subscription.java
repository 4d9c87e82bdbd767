package io.mailyard.gateway.core.socket;

import java.util.List;

/**
 * What one subscribe message asks for. An empty list narrows nothing.
 *
 * @param eventTypes such as {@code message.received}
 */
public record Subscription(List<String> eventTypes, List<Inbox> inboxes, List<String> workspaceIds) {
    public record Inbox(String id, String address) {}

    /** An event that is about no mailbox has empty ids. */
    boolean covers(String type, String mailboxId, String address, String workspaceId) {
        return (eventTypes.isEmpty() || eventTypes.contains(type))
                && ((inboxes.isEmpty() && workspaceIds.isEmpty())
                        || inboxes.stream()
                                .anyMatch(inbox -> inbox.id().equals(mailboxId)
                                        || inbox.address().equals(address))
                        || workspaceIds.contains(workspaceId));
    }
}
