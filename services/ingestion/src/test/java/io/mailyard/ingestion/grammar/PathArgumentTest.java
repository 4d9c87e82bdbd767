package io.mailyard.ingestion.grammar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.ingestion.grammar.PathArgument.Parameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PathArgumentTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            FROM:<>                          | ''
            FROM: < >                        | ''
            from : <A@x.test>                | A@x.test
            FROM:a@x.test                    | a@x.test
            FROM:root                        | root
            FROM:<a@[192.0.2.1]>             | a@[192.0.2.1]
            FROM:<a@[IPv6:2001:db8::1]>      | a@[IPv6:2001:db8::1]
            FROM:<@one.test,@two.test:a@x.test> | a@x.test
            FROM:<"a> b"@x.test>             | "a> b"@x.test
            FROM:"a \\" b"@x.test            | "a \\" b"@x.test
            FROM:<<a@x.test>>                | a@x.test
            FROM:<Ann Lee <a@x.test>>        | a@x.test
            FROM:<bounce+a=b.test@x.test>    | bounce+a=b.test@x.test
            """)
    void findsTheMailboxWithOrWithoutParameters(String argument, String mailbox) throws Exception {
        assertThat(PathArgument.parse("FROM", argument).mailbox()).isEqualTo(mailbox);
        assertThat(PathArgument.parse("FROM", argument + " AUTH=<>").mailbox()).isEqualTo(mailbox);
    }

    @Test
    void readsParametersInAnyCase() throws Exception {
        assertThat(PathArgument.parse("FROM", "FROM:<a@x.test>  size=12 SmtpUtf8 AUTH=a=b")
                        .parameters())
                .containsExactly(
                        new Parameter("SIZE", "12"), new Parameter("SMTPUTF8", ""), new Parameter("AUTH", "a=b"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "FROM:",
                "TO:<a@x.test>",
                "FROM:<a@x.test",
                "FROM:a@x.test>",
                "FROM:<\"a@x.test>",
                "FROM:<a\0@x.test>",
                "FROM:<\"a\033b\"@x.test>",
                "FROM:<a\u0085b@x.test>",
                "FROM:<a\u2028b@x.test>"
            })
    void refusesWhatIsBrokenOrHoldsControlCharacters(String argument) {
        assertThatThrownBy(() -> PathArgument.parse("FROM", argument)).isInstanceOf(PathArgument.Malformed.class);
    }
}
