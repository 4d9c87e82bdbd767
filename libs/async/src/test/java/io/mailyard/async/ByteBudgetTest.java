package io.mailyard.async;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ByteBudgetTest {
    final ByteBudget budget = new ByteBudget(100);
    final List<String> started = new ArrayList<>();

    @Test
    void workWaitsInOrderUntilThereIsRoom() {
        var first = ask("first", 60);
        var huge = ask("huge", 1_000);
        ask("middling", 20);
        assertThat(started).containsExactly("first");

        first.release();
        first.release();
        assertThat(started).containsExactly("first", "huge");

        huge.release();
        assertThat(started).containsExactly("first", "huge", "middling");
    }

    @Test
    void workThatLeavesTheLineNeverRunsAndHoldsNobodyUp() {
        ask("first", 60);
        var gone = ask("gone", 60);
        ask("middling", 20);

        gone.release();

        assertThat(started).containsExactly("first", "middling");
    }

    @Test
    void smallWorkPassesTheLineWithinItsReserveAndDelaysNobody() {
        var first = ask("first", 1_000);
        ask("huge", 1_000);
        var small = ask("small", 10);
        ask("next small", 10);
        assertThat(started).containsExactly("first", "small");

        first.release();
        assertThat(started).containsExactly("first", "small", "huge");

        small.release();
        assertThat(started).containsExactly("first", "small", "huge", "next small");
    }

    private ByteBudget.Share ask(String name, long bytes) {
        var share = budget.share(bytes);
        share.turn().subscribe().with(turn -> started.add(name));
        return share;
    }
}
