package io.mailyard.gateway.api.mailpit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.model.Times;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SearchSyntaxTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            Subject:"a  b" -to:ann !is:read | 'subject: "a  b", negated: true to: "ann", negated: true read: true'
            "a b" https://x.test/a -        | 'text: "a b", text: "https://x.test/a", text: "-"'
            subject:"never closed           | 'subject: "never closed"'
            to: larger:1.5K smaller:2mb     | 'larger_than: 1536, smaller_than: 2097152'
            """)
    void readsTerms(String query, String terms) {
        assertThat(SearchSyntax.parse(query, null).stream()
                        .map(term -> term.toString().strip().replace('\n', ' '))
                        .collect(Collectors.joining(", ")))
                .isEqualTo(terms);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2026-12-24                | 2026-12-23T23:00:00Z
            20261224                  | 2026-12-23T23:00:00Z
            12/24/2026                | 2026-12-23T23:00:00Z
            dec 24, 2026              | 2026-12-23T23:00:00Z
            2026/12/24 8:30           | 2026-12-24T07:30:00Z
            2026-12-24T18:30:05.250   | 2026-12-24T17:30:05.250Z
            2026-12-24T18:30:05.250Z  | 2026-12-24T18:30:05.250Z
            1798137000                | 2026-12-24T18:30:00Z
            """)
    void readsTimesInTheirZone(String typed, Instant time) {
        assertThat(Times.ofPosition(SearchTimes.position(typed, "Europe/Berlin")))
                .isEqualTo(time);
    }

    @ParameterizedTest
    @ValueSource(strings = {" ", "before:2026-02-30", "after:soon", "larger:big"})
    void whatCannotBeReadIsRefusedSoThatADeleteTakesNoMore(String query) {
        assertThatThrownBy(() -> SearchSyntax.parse(query, null)).isInstanceOf(Refusal.class);
    }

    @Test
    void aSearchHasAtMost64Terms() {
        assertThat(SearchSyntax.parse("a ".repeat(64), null)).hasSize(64);
        assertThatThrownBy(() -> SearchSyntax.parse("a ".repeat(65), null)).isInstanceOf(Refusal.class);
    }

    @Test
    void anIdLeadsBackToItsUuid() {
        for (UUID id : List.of(new UUID(0, 0), new UUID(-1, -1), Ids.next())) {
            assertThat(MailpitIds.parse(MailpitIds.of(id.toString()))).contains(id);
        }
        assertThat(MailpitIds.parse("z".repeat(22))).isEmpty();
    }
}
