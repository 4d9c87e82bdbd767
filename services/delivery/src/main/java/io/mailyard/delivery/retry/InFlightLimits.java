package io.mailyard.delivery.retry;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Bounds the attempts that one replica has in flight, so that a dead receiver fills only its own lane. One thread uses it. */
public final class InFlightLimits {
    static final int PER_ENDPOINT = 16;
    static final int PER_ACCOUNT = 64;
    static final int ACCOUNT_CEILING = 96;
    public static final int IN_ALL = 256;

    /** The attempts of one account to one receiver, which wait in one queue. */
    public record Lane(UUID endpoint, UUID account) {}

    private final Map<UUID, Integer> inFlight = new HashMap<>();
    private int total;

    /** Reserves as many slots as the lane may have now. What is not used must be given back. */
    public int reserve(Lane lane) {
        int own = inFlight.getOrDefault(lane.endpoint(), 0);
        int inAccount = inFlight.getOrDefault(lane.account(), 0);
        // An idle endpoint gets one even if its account's dead ones have taken all the rest, up to a hard ceiling.
        int ofAccount = Math.max(PER_ACCOUNT - inAccount, own == 0 && inAccount < ACCOUNT_CEILING ? 1 : 0);
        // The last half goes out one slot to a lane, so that a few slow accounts cannot take it all.
        int ofAll = Math.max(IN_ALL / 2 - total, own == 0 && total < IN_ALL ? 1 : 0);
        int slots = Math.min(PER_ENDPOINT - own, Math.min(ofAccount, ofAll));
        add(lane, slots);
        return slots;
    }

    public void giveBack(Lane lane, int slots) {
        add(lane, -slots);
    }

    private void add(Lane lane, int slots) {
        total += slots;
        for (UUID key : List.of(lane.endpoint(), lane.account())) {
            if (inFlight.merge(key, slots, Integer::sum) == 0) {
                inFlight.remove(key);
            }
        }
    }
}
