package io.mailyard.tests.mailboxes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;

import com.fasterxml.jackson.databind.JsonNode;
import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MailboxPagesIT {
    static final Account ACCOUNT = Installations.standalone().account("unlimited");
    static final Api API = ACCOUNT.newUserToken();
    static final List<String> NEWEST_FIRST = IntStream.range(0, 5)
            .mapToObj(i -> API.make("/v1/me/mailboxes", Map.of()).getString("id"))
            .sorted(Comparator.reverseOrder())
            .toList();

    @ParameterizedTest
    @CsvSource({
        "/v1/me/mailboxes, mailboxes, id",
        "/v1/inboxes, inboxes, id",
        "/v1/api/mailboxes, mailboxes, mailbox_id"
    })
    void pagesHaveEachMailboxOnceAndWithoutALimitTheListIsWhole(String path, String list, String id) {
        List<String> paged = new ArrayList<>();
        String before = "";
        for (int size : List.of(2, 2, 1)) {
            JsonNode page = API.read(path + "?limit=2&before=" + before);
            assertThat(page.get(list))
                    .hasSize(size)
                    .allSatisfy(mailbox -> paged.add(mailbox.get(id).asText()));
            before = page.path("next_before").asText();
        }

        assertThat(before).isEmpty();
        assertThat(paged).isEqualTo(NEWEST_FIRST);
        assertThat(API.read(path))
                .as("the fields of the whole list")
                .singleElement()
                .satisfies(all -> assertThat(all).hasSize(5));
    }

    @Test
    void aPageHasOnlyWhatTheKeyReaches() {
        Api ofOne = API.with(API.make(
                        "/v1/me/mailboxes/" + API.get("/v1/me/mailboxes").path("mailboxes[3].address") + "/keys",
                        Map.of())
                .get("token"));

        assertThat(ofOne.read("/v1/me/mailboxes?limit=1"))
                .singleElement()
                .satisfies(all -> assertThat(all).hasSize(1));
        assertThat(ACCOUNT.newWorkspaceKey(ACCOUNT.newWorkspace())
                        .read("/v1/me/mailboxes?limit=1")
                        .get("mailboxes"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"limit=0, limit must be", "limit=ten, limit must be", "before=yesterday, before must be"})
    void aBadLimitOrCursorIsNamed(String query, String message) {
        API.get("/v1/me/mailboxes?" + query).then().statusCode(400).body("message", containsString(message));
    }
}
