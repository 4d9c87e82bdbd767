package io.mailyard.gateway.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.model.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CursorTest {
    @ParameterizedTest
    @CsvSource({
        ", 0",
        "0, 0",
        "1715706012, 1715706011999999",
        "1715706012.5, 1715706012499999",
        "1715706012345.5, 1715706012345499",
        "2024-05-14T19:00:12+0200, 1715706011999999",
        "2024-05-14 17:00:12.5 00:00, 1715706012499999",
        "20240514T170012Z, 1715706011999999",
        "1715706012345, 1715706012344999",
        "1715706012345007, 1715706012345007",
        "1715706012345-007, 1715706012345007",
        "1715706012345-7, 1715706012345007",
        "2024-05-14T19:00:12+02:00, 1715706011999999",
        "2024-05-14T19:00:12 02:00, 1715706011999999"
    })
    void everySpellingGivesTheLastPositionToLeaveOut(String text, long position) {
        assertThat(Cursor.parse("since", text).position()).isEqualTo(position);
    }

    @Test
    void bothWrittenFormsReadBack() {
        Cursor cursor = new Cursor(1715706012345007L);

        assertThat(cursor.streamId()).isEqualTo("1715706012345-007");
        assertThat(Cursor.parse("since", cursor.digits())).isEqualTo(cursor);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-1",
                "yesterday",
                "1e9",
                "9999999999999999999",
                "1-2345",
                "2024-02-30T00:00:00Z",
                "2024-05-14T19:00:12"
            })
    void anythingElseIsRefusedByName(String text) {
        assertThatThrownBy(() -> Cursor.parse("since", text))
                .satisfies(e -> assertThat(Refusal.problemOf(e).orElseThrow().getMessage())
                        .startsWith("since must be"));
    }
}
