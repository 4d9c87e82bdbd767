package io.mailyard.mime;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MailDateTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Tue, 5 Mar 2024 14:07:09 +0100             | 2024-03-05T13:07:09Z
            5 Mar 2024 14:07 -0330                     | 2024-03-05T17:37:00Z
            Fri, 05 MAR 2024 14:07:09 +0000 (UTC)      | 2024-03-05T14:07:09Z
            Tue,  5 (five) March 24 14 : 07 : 09 PST   | 2024-03-05T22:07:09Z
            05-Mar-99 14:07:09 GMT                     | 1999-03-05T14:07:09Z
            5 Mar 104 14:07:09 XYZ                     | 2004-03-05T14:07:09Z
            5 Mar 2024 14:07:09                        | 2024-03-05T14:07:09Z
            5 Mar 2024 14:07:09 GMT+2                  | 2024-03-05T12:07:09Z
            5 Mar 2024 14:07:09 +530                   | 2024-03-05T08:37:09Z
            31 Dec 2016 23:59:60 +0000                 | 2016-12-31T23:59:59Z
            Thu, 1 Jan 1970 00:00:00 +0000             | 1970-01-01T00:00:00Z
            Tue Mar  5 14:07:09 2024                   | 2024-03-05T14:07:09Z
            Tue Mar 05 14:07:09 EST 2024               | 2024-03-05T19:07:09Z
            Tue Mar 05 2024 14:07:09 GMT+0100 (CET)    | 2024-03-05T13:07:09Z
            March 5, 2024 12:07 AM                     | 2024-03-05T00:07:00Z
            2024-03-05T14:07:09.123+01:00              | 2024-03-05T13:07:09Z
            2024-03-05 14:07:09Z                       | 2024-03-05T14:07:09Z
            """)
    void aDateIsReadAsSendersWriteIt(String field, Instant time) {
        assertThat(MailDate.parse(field)).contains(time);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "yesterday",
                "30 Feb 2024 10:00:00 +0000",
                "5 Mar 2024 25:00:00 +0000",
                "5 Mar 2024",
                "5 Mar 2024 10:00:00 +9900",
                "1 Jan 0001 00:00:00 +0100",
                "2024-13-01T00:00:00Z"
            })
    void whatNamesNoTimeGivesNone(String field) {
        assertThat(MailDate.parse(field)).isEmpty();
    }
}
