package io.mailyard.gateway.api.agentmail.socket;

import java.util.List;

/**
 * What one subscribe message asks for. An empty list narrows nothing.
 *
 * @param inboxIds as events spell them
 */
record Subscription(List<String> eventTypes, List<String> inboxIds, List<String> podIds) {
    /** An event that is about no inbox has an empty address and pod. */
    boolean covers(String type, String address, String pod) {
        return (eventTypes.isEmpty() || eventTypes.contains(type))
                && ((inboxIds.isEmpty() && podIds.isEmpty()) || inboxIds.contains(address) || podIds.contains(pod));
    }
}
