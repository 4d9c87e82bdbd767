package io.mailyard.mailbox.thread;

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

class WeaveTest {
    @Test
    void aChainIsOneThreadInAnyOrderAndAStrangerIsAnother() {
        for (int seed = 0; seed < 50; seed++) {
            List<Member> batch = new ArrayList<>();
            IntStream.range(1, 12).forEach(i -> batch.add(new Member(id(i), List.of(id(100 + i), id(101 + i)))));
            Collections.shuffle(batch, new Random(seed));
            batch.add(new Member(id(50), List.of(id(999))));

            List<UUID> threads = new Weave(Map.of(), batch).threads();

            assertThat(Set.copyOf(threads.subList(0, 11))).hasSize(1);
            assertThat(threads.get(11)).isEqualTo(id(50));
        }
    }

    @Test
    void linkedThreadsMergeUnderTheOldestId() {
        var weave = new Weave(
                Map.of(id(101), id(1), id(102), id(2), id(103), id(3)),
                List.of(new Member(id(8), List.of(id(103), id(102))), new Member(id(9), List.of(id(103), id(101)))));

        assertThat(weave.threads()).containsExactly(id(1), id(1));
        assertThat(weave.merges()).isEqualTo(Map.of(id(2), id(1), id(3), id(1)));
    }

    private static UUID id(int number) {
        return new UUID(number, 0);
    }
}
