package io.mailyard.delivery.webhook;

import io.mailyard.delivery.retry.InFlightLimits;
import io.mailyard.delivery.retry.NextDue;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Lets one slot in a lane post several deliveries in turn, for a receiver that answers at once. Otherwise the trips to
 * PostgreSQL between two posts would cost more than the posts. Only one thread at a time uses it.
 */
final class DeliveriesPerSlot {
    private static final int LONGEST = 8;

    /** No post starts later than this after its claim: well within its lease, and soon after any change to its webhook. */
    private static final Duration PROMPT = Duration.ofMillis(250);

    private final Set<InFlightLimits.Lane> prompt = new HashSet<>();

    static boolean goesOn(WebhookAttempt last, Duration sinceClaim) {
        return last.succeeded() && sinceClaim.compareTo(PROMPT) < 0;
    }

    void learn(WebhookAttempt attempt) {
        if (goesOn(attempt, attempt.took())) {
            prompt.add(attempt.claim().lane());
        } else {
            prompt.remove(attempt.claim().lane());
        }
    }

    void keepOnly(List<NextDue> waiting) {
        prompt.retainAll(waiting.stream().map(NextDue::lane).collect(Collectors.toSet()));
    }

    Map<InFlightLimits.Lane, Integer> claimsFor(Map<InFlightLimits.Lane, Integer> slots) {
        Map<InFlightLimits.Lane, Integer> claims = new LinkedHashMap<>(slots);
        claims.replaceAll((lane, count) -> prompt.contains(lane) ? count * LONGEST : count);
        return claims;
    }

    /** Spreads each lane's claims evenly over its slots. No share is empty. */
    static <C> List<List<C>> deal(
            List<C> claims, Function<C, InFlightLimits.Lane> laneOf, Map<InFlightLimits.Lane, Integer> slots) {
        List<List<C>> sequences = new ArrayList<>();
        claims.stream().collect(Collectors.groupingBy(laneOf)).forEach((lane, own) -> {
            int count = Math.min(own.size(), slots.getOrDefault(lane, 1));
            for (int index = 0; index < count; index++) {
                sequences.add(IntStream.iterate(index, i -> i < own.size(), i -> i + count)
                        .mapToObj(own::get)
                        .toList());
            }
        });
        return sequences;
    }
}
