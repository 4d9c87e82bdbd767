package io.mailyard.tests.threads;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.restassured.path.json.JsonPath;
import java.net.URLEncoder;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SearchIT {
    static final Mailyard MAILYARD = Installations.standalone();
    static final Api API = MAILYARD.account("unlimited").session();
    static final String INBOX = API.make("/v1/me/mailboxes", Map.of()).get("address");

    @BeforeAll
    static void fill() {
        MAILYARD.send(
                INBOX, mail("Zoë Müller <zoe@billing.shop.test>", "one", "Your invoices for the Straße are due."));
        MAILYARD.send(INBOX, mail("ann@shop.test", "two", "Are the invoices due? 請確認您的驗證碼 Привет, it's 100% o'clock"));
        MAILYARD.send(INBOX, mail("ann@shop.test", "three", "A needle. " + "Hay and more hay.\n".repeat(20_000)));
        API.follow(INBOX, 3);
    }

    /** The query language itself is tested on the store. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            zoe muller           | one
            needle OR 驗證碼     | three two
            absent               | ``
            """)
    void mailIsFoundAsSoonAsItCanBeRead(String query, String subjects) {
        JsonPath found =
                API.get("/v1/me/search?q=" + URLEncoder.encode(query, UTF_8)).jsonPath();

        assertThat(String.join(" ", found.<String>getList("emails.subject"))).isEqualTo(subjects);
        assertThat(found.getBoolean("complete")).isTrue();
    }

    @Test
    void matchesComeInPages() {
        Object next = API.get("/v1/me/search?q=shop&limit=2").path("next_before");

        API.get("/v1/me/search?q=shop&limit=2&before=" + next)
                .then()
                .body("emails.subject", contains("one"), "next_before", nullValue());
    }

    @Test
    void aSearchStaysInItsAccountOrAddress() {
        String disposable = Mails.address();
        MAILYARD.send(disposable, mail("ann@shop.test", "four", "More invoices."));
        API.follow(disposable, 1);

        API.get("/v1/me/search?q=invoices&address=" + disposable).then().body("emails.subject", contains("four"));
        MAILYARD.operator().get("/v1/me/search?q=strasse+zoe").then().body("emails", empty());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "%20", "%21%3F", "%00"})
    void aQueryWithoutAWordIsRefused(String query) {
        API.get("/v1/me/search?q=" + query).then().statusCode(400).body("error", equalTo("invalid_request"));
    }

    private static String mail(String from, String subject, String text) {
        return Mails.crlf("From: " + from + "\nSubject: " + subject + "\n\n" + text + "\n");
    }
}
