package io.mailyard.mailbox.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThreadGroupingTest {
    @Test
    void aChainIsOneThreadInAnyOrderAndAStrangerIsAnother() {
        for (int seed = 0; seed < 50; seed++) {
            List<ThreadMember> batch = new ArrayList<>();
            IntStream.range(1, 12).forEach(i -> batch.add(new ThreadMember(id(i), List.of(id(100 + i), id(101 + i)))));
            Collections.shuffle(batch, new Random(seed));
            batch.add(new ThreadMember(id(50), List.of(id(999))));

            List<UUID> threads = new ThreadGrouping(Map.of(), batch).threads();

            assertThat(Set.copyOf(threads.subList(0, 11))).hasSize(1);
            assertThat(threads.get(11)).isEqualTo(id(50));
        }
    }

    @Test
    void linkedThreadsMergeUnderTheOldestId() {
        var grouping = new ThreadGrouping(
                Map.of(id(101), id(1), id(102), id(2), id(103), id(3)),
                List.of(
                        new ThreadMember(id(8), List.of(id(103), id(102))),
                        new ThreadMember(id(9), List.of(id(103), id(101)))));

        assertThat(grouping.threads()).containsExactly(id(1), id(1));
        assertThat(grouping.merges()).isEqualTo(Map.of(id(2), id(1), id(3), id(1)));
    }

    private static UUID id(int number) {
        return new UUID(number, 0);
    }
}
