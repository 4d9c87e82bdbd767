package io.mailyard.gateway.api.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ExcerptTest {
    @Test
    void piecesJoinUpAndSplitNoCharacter() {
        Excerpt first = Excerpt.of("a😀b😀c", 0, 2);
        Excerpt rest = Excerpt.of("a😀b😀c", first.end(), 10);

        assertThat(first).isEqualTo(new Excerpt("a😀", 2, 5));
        assertThat(rest).isEqualTo(new Excerpt("b😀c", 5, 5));
    }

    @Test
    void anOffsetPastTheEndGivesNothing() {
        assertThat(Excerpt.of("abc", Integer.MAX_VALUE, 10)).isEqualTo(new Excerpt("", 3, 3));
    }

    @Test
    void hiddenCharactersGoAndThoseThatSpellWordsStay() {
        String hidden = new String(new int[] {0xE0041, 0xE0100, 0x202E, 0x200B, 0x1B}, 0, 5);
        String persian = "می" + Character.toString(0x200C) + "شود";

        assertThat(Excerpt.visible("a" + hidden + "b\r\n\t" + persian)).isEqualTo("ab\n\t" + persian);
    }

    @Test
    void aLongLineShowsThatItWasCut() {
        assertThat(Excerpt.line("x".repeat(201))).isEqualTo("x".repeat(200) + "…");
        assertThat(Excerpt.line("x".repeat(200))).isEqualTo("x".repeat(200));
    }
}
