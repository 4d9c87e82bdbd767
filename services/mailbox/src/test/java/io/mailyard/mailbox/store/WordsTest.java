package io.mailyard.mailbox.store;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Zoë's CAFÉ, Straße          | zoe s cafe strasse
            ann+tag@Shop.test           | ann tag shop test
            ＡＢＣ１２３ ﬁn              | abc123 fin
            验证码abc                    | 验证 证码 码 abc
            Łódź Søren                  | lodz soren
            ΟΔΌΣ οδός İstanbul ılık     | οδοσ οδοσ istanbul ilik
            नमस्ते दुनिया                   | नमस्ते दुनिया
            in\u00ADvoice               | invoice
            """)
    void caseAccentsAndWidthDoNotCount(String text, String words) {
        assertThat(String.join(" ", Words.of(text))).isEqualTo(words);
    }

    @Test
    void aLongWordIsCutBelowWhatPostgresTakes() {
        assertThat(Words.of("x".repeat(5_000) + " y")).containsExactly("x".repeat(64), "y");
    }
}
