package io.mailyard.mailbox.store;

import static io.mailyard.async.Unis.await;
import static io.mailyard.mailbox.store.TestDatabase.DATABASE;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.model.Ids;
import io.smallrye.mutiny.Uni;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PositionsTest {
    @Test
    void writersOfOneKeyNeverShareAPosition() {
        var batch = Collections.nCopies(50_000, Positions.Clock.ofAccount(Ids.next()));

        List<Long> firsts = await(Uni.join()
                        .all(Stream.generate(() ->
                                        DATABASE.transaction(transaction -> Positions.reserve(transaction, batch)))
                                .limit(4)
                                .toList())
                        .andFailFast())
                .stream()
                .sorted()
                .toList();

        for (int i = 1; i < firsts.size(); i++) {
            assertThat(firsts.get(i) - firsts.get(i - 1)).isGreaterThanOrEqualTo(50_000);
        }
    }
}
