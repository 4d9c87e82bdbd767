package io.mailyard.delivery.webhook;

import java.time.Duration;

/**
 * How an attempt ended.
 *
 * @param status 0 when there was no answer
 * @param text the start of the answer, or why there was none
 * @param asked what Retry-After asked for
 */
record WebhookAttempt(ClaimedDelivery claim, int status, String text, Duration asked, Duration took) {
    boolean succeeded() {
        return status >= 200 && status < 300;
    }
}
