package io.mailyard.mime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AutomationTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Auto-Submitted           | auto-replied; owner=x@y.test | true
            AUTO-SUBMITTED           | (cron) Auto-Generated        | true
            Auto-Submitted           | No (a person wrote this)     | false
            Auto-Submitted           | (typed) no                   | false
            Auto-Submitted           | ''                           | false
            Precedence               | Bulk                         | true
            Precedence               | junk                         | true
            Precedence               | list                         | true
            Precedence               | auto_reply                   | true
            Precedence               | first-class                  | false
            List-Id                  | <dev.lists.test>             | true
            X-Autoreply              | yes                          | true
            X-Autoreply              | no                           | false
            X-Autorespond            | Away until May               | true
            X-Failed-Recipients      | a@x.test                     | true
            X-Auto-Response-Suppress | DR, OOF                      | false
            Subject                  | Auto-Submitted: bulk         | false
            """)
    void readsWhatAHeaderDeclares(String name, String value, boolean automated) {
        List<Header> headers = List.of(new Header("From", "a@x.test"), new Header(name, value));
        assertThat(Automation.isAutomated(headers, false)).isEqualTo(automated);
    }

    @Test
    void theNullSenderIsAutomatedWhateverTheHeadersSay() {
        assertThat(Automation.isAutomated(List.of(new Header("Auto-Submitted", "no")), true))
                .isTrue();
    }
}
