package io.mailyard.mailbox.store;

import static io.mailyard.async.Unis.await;
import static io.mailyard.mailbox.store.TestDatabase.DATABASE;
import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.async.Unis;
import io.mailyard.database.Sql;
import io.mailyard.database.Statistics;
import java.util.List;
import org.junit.jupiter.api.Test;

class StatisticsTest {
    @Test
    void aTableThatHasOutgrownItsStatisticsIsAnalyzedOnce() {
        run("create table mailbox.burst (id integer) with (autovacuum_enabled = off)");
        run("insert into mailbox.burst select generate_series(1, 1000)");
        await(TestDatabase.takeForEmpty("burst").update(DATABASE));

        // A connection reports its counts a moment after it has become idle.
        await(Unis.repeatWhile(
                () -> Statistics.renewOutgrown(DATABASE, List.of("mailbox")),
                analyzed -> !analyzed.contains("mailbox.burst")));

        assertThat(TestDatabase.number(Sql.of("select reltuples::bigint from pg_class where relname = 'burst'")))
                .isEqualTo(1_000);
        assertThat(await(Statistics.renewOutgrown(DATABASE, List.of("mailbox"))))
                .doesNotContain("mailbox.burst");
    }

    private static void run(String statement) {
        await(Sql.of(statement).update(DATABASE));
    }
}
