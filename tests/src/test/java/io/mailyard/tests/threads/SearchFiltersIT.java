package io.mailyard.tests.threads;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.restassured.path.json.JsonPath;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SearchFiltersIT {
    static final Mailyard MAILYARD = Installations.standalone();
    static final Api API = MAILYARD.account("unlimited").session();
    static final String INBOX = API.make("/v1/me/mailboxes", Map.of()).get("address");

    @BeforeAll
    static void fill() {
        MAILYARD.send(INBOX, Mails.crlf("""
                To: Support Desk <support@shop.test>
                Subject: html
                Content-Type: multipart/alternative; boundary=b

                --b

                Use an HTML reader.
                --b
                Content-Type: text/html; charset=utf-8

                <p class="turnip">A <b>par</b>snip with a cœur, and كتاب</p><p hidden>beetroot</p>
                --b--
                """));
        MAILYARD.send(
                INBOX,
                Mails.withFile("application/pdf", "attachment; filename=Quarterly_Report.pdf", new byte[9])
                        .replaceFirst("Subject: .*", "Subject: file"));
        API.patch(
                        "/v1/email/" + API.follow(INBOX, 2).get(1).get("id"),
                        Map.of("read", true, "add_labels", List.of("billing")))
                .then()
                .statusCode(200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            parsnip                        | html
            parsnip with: a                | html
            is: parsnip                    | ``
            turnip OR beetroot             | ``
            coeur                          | html
            کتاب                           | html
            to:support                     | html
            to:support quarterly           | ``
            desk                           | html
            label:Billing                  | file
            -label:billing                 | html
            is:unread                      | html
            is:read has:attachment report  | file
            Quarterly_Report.pdf           | file
            filename:pdf                   | file
            after:2026-01-31               | file html
            before:2026-01-31              | ``
            parsnip OR has:attachment      | file html
            """)
    void filtersCombineWithWords(String query, String subjects) {
        JsonPath found =
                API.get("/v1/me/search?q=" + URLEncoder.encode(query, UTF_8)).jsonPath();

        assertThat(String.join(" ", found.<String>getList("emails.subject"))).isEqualTo(subjects);
    }

    @ParameterizedTest
    @ValueSource(strings = {"is:purple", "has:wings", "after:yesterday", "after:2026-02-30"})
    void aFilterThatCannotBeMetIsRefusedByName(String query) {
        API.get("/v1/me/search?q=" + query)
                .then()
                .statusCode(400)
                .body("message", containsString(query.substring(0, query.indexOf(':') + 1)));
    }

    @Test
    void aWaitsBodyFindsTheHtmlsWordsToo() {
        API.get("/v1/inbox/" + INBOX + "?since=0&timeout=0&body=parsnip")
                .then()
                .body("emails.subject", contains("html"));
    }
}
