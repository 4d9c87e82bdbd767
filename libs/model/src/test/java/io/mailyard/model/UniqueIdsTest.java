package io.mailyard.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class UniqueIdsTest {
    final UUID email = UUID.randomUUID();

    @Test
    void aMessageIdIsKeptWhereItCanBe() {
        assertThat(UniqueIds.ofMessage(email.toString(), "<a/b@shop.test>")).isEqualTo("<a/b@shop.test>");
        assertThat(UniqueIds.emailOf("<a/b@shop.test>")).isEmpty();
    }

    @Test
    void otherwiseAStandInLeadsBackToTheEmail() {
        String anothers = UniqueIds.ofMessage(UUID.randomUUID().toString(), "");

        for (String unusable : List.of("", anothers, "<" + "x".repeat(900) + "@shop.test>")) {
            assertThat(UniqueIds.emailOf(UniqueIds.ofMessage(email.toString(), unusable)))
                    .contains(email);
        }
    }
}
