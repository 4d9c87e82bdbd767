package io.mailyard.gateway.api.agentmail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.model.Refusal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListFiltersTest {

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[\"a\",\"b c\"]|a;b c",
                "unread|unread",
                "[urgent]|[urgent]",
                "[1]|[1]",
                "[\"a\"] b|[\"a\"] b",
                "42|42"
            })
    void aListInJsonIsUnpackedAndAnythingElseIsMeantAsItStands(String parameter, String values) {
        assertThat(ListFilters.values(List.of(parameter))).containsExactly(values.split(";", -1));
    }

    @Test
    void anEmptyListNarrowsNothingAndANulIsRefused() {
        assertThat(ListFilters.values(List.of("[]", ""))).isEmpty();
        assertThatThrownBy(() -> ListFilters.values(List.of("[\"\\u0000\"]"))).isInstanceOf(Refusal.class);
    }
}
