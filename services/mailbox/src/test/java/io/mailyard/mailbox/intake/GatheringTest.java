package io.mailyard.mailbox.intake;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.proto.mail.AcceptedMail;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class GatheringTest {
    final Gathering gathering = new Gathering();
    final List<String> acknowledged = new ArrayList<>();

    @Test
    void onlyWhatWasStoredIsAcknowledgedAndInOrder() {
        gathering.add(poll("first", 1));
        gathering.add(poll("second", 1));
        List<Gathering.Poll> inHand = gathering.waiting();
        Gathering.Poll late = poll("late", 1);
        gathering.add(late);
        assertThat(acknowledged).isEmpty();

        gathering.stored(inHand);

        assertThat(acknowledged).containsExactly("first", "second");
        assertThat(gathering.waiting()).containsExactly(late);
    }

    @Test
    void itAsksForNoMoreOnceItHoldsAMebibyte() {
        assertThat(gathering.add(poll("first", 600_000))).isTrue();
        assertThat(gathering.add(poll("second", 600_000))).isFalse();

        gathering.stored(gathering.waiting());
        assertThat(gathering.add(poll("third", 600_000))).isTrue();
    }

    private Gathering.Poll poll(String name, long size) {
        return new Gathering.Poll(
                List.of(AcceptedMail.newBuilder().setSize(size).build()), () -> acknowledged.add(name));
    }
}
