package io.mailyard.delivery.webhook;

import io.mailyard.delivery.retry.Lanes;
import io.mailyard.delivery.retry.Waiting;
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
 * Lets one place in a lane post several deliveries in turn, for a receiver that answers at once. Otherwise the trips to
 * PostgreSQL between two posts would cost more than the posts. Only one thread at a time uses it.
 */
final class Rounds {
    private static final int LONGEST = 8;

    /** No post starts later than this after its claim: well within its lease, and soon after any change to its webhook. */
    private static final Duration PROMPT = Duration.ofMillis(250);

    private final Set<Lanes.Lane> prompt = new HashSet<>();

    static boolean goesOn(Attempt last, Duration sinceClaim) {
        return last.succeeded() && sinceClaim.compareTo(PROMPT) < 0;
    }

    void learn(Attempt attempt) {
        if (goesOn(attempt, attempt.took())) {
            prompt.add(attempt.claim().lane());
        } else {
            prompt.remove(attempt.claim().lane());
        }
    }

    void keepOnly(List<Waiting> waiting) {
        prompt.retainAll(waiting.stream().map(Waiting::lane).collect(Collectors.toSet()));
    }

    Map<Lanes.Lane, Integer> claimsFor(Map<Lanes.Lane, Integer> places) {
        Map<Lanes.Lane, Integer> claims = new LinkedHashMap<>(places);
        claims.replaceAll((lane, count) -> prompt.contains(lane) ? count * LONGEST : count);
        return claims;
    }

    /** Spreads each lane's claims evenly over its places. No round is empty. */
    static <C> List<List<C>> deal(List<C> claims, Function<C, Lanes.Lane> laneOf, Map<Lanes.Lane, Integer> places) {
        List<List<C>> rounds = new ArrayList<>();
        claims.stream().collect(Collectors.groupingBy(laneOf)).forEach((lane, own) -> {
            int hands = Math.min(own.size(), places.getOrDefault(lane, 1));
            for (int hand = 0; hand < hands; hand++) {
                rounds.add(IntStream.iterate(hand, i -> i < own.size(), i -> i + hands)
                        .mapToObj(own::get)
                        .toList());
            }
        });
        return rounds;
    }
}
