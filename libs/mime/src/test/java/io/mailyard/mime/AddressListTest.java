package io.mailyard.mime;

import static io.mailyard.mime.Mails.parse;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddressListTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "Doe, \\"J\\"" <J@X.test>                  | j@x.test        | Doe, "J"
            Doe, Jane <j@x.test>                       | j@x.test        | Doe, Jane
            j@x.test (Jane (the) Doe)                  | j@x.test        | Jane (the) Doe
            Jane Doe j@x.test                          | j@x.test        | Jane Doe
            Shop (UK) <j@x.test>                       | j@x.test        | Shop (UK)
            Jörg <JÖRG@bücher.test>                    | jörg@bücher.test | Jörg
            =?UTF-8?Q?J=C3=B6rg,_(Ltd?= <j@x.test>     | j@x.test        | Jörg, (Ltd
            "=?UTF-8?B?SsO2cmc=?=" <j@x.test>          | j@x.test        | Jörg
            =?UTF-8?Q?J_=3Cj@x.test=3E?=               | j@x.test        | J
            =?UTF-8?Q?=3Cboss@y.test=3E?= <j@x.test>   | j@x.test        | <boss@y.test>
            boss@y.test <j@x.test>                     | j@x.test        | boss@y.test
            "Jane <j@x.test>                           | j@x.test        | Jane
            Jane <j@x.test                             | j@x.test        | Jane
            Jane <<j@x.test>>                          | j@x.test        | Jane
            <@a.test,@b.test:j@x.test>                 | j@x.test        | ''
            "j d"@x.test                               | "j d"@x.test    | ''
            "j"@x.test                                 | j@x.test        | ''
            j@[IPv6:::1]                               | j@[ipv6:::1]    | ''
            MAILER-DAEMON                              | ''              | MAILER-DAEMON
            Mail System <>                             | ''              | Mail System
            """)
    void aSenderIsRead(String written, String email, String name) {
        assertThat(parse("From: " + written + "\n\n").from()).isEqualTo(new NamedAddress(email, name));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a@x.test, B <b@x.test>
            Team: a@x.test, b@x.test;
            Nobody:;, a@x.test,, Team: B <b@x.test>;
            a@x.test; b@x.test
            a@x.test b@x.test
            <a@x.test> <b@x.test>
            """)
    void aListIsFlattened(String written) {
        assertThat(parse("To: " + written + "\n\n").to())
                .extracting(NamedAddress::email)
                .containsExactly("a@x.test", "b@x.test");
    }

    @Test
    void aRepeatedFieldAddsItsAddresses() {
        assertThat(parse("To: a@x.test\nTo: undisclosed-recipients:;\nTo: Someone\nTo: b@x.test\n\n")
                        .to())
                .containsExactly(new NamedAddress("a@x.test", ""), new NamedAddress("b@x.test", ""));
    }
}
