package io.mailyard.tests.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mailyard;
import io.restassured.path.json.JsonPath;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class OfficialClientIT {
    static JsonPath seen;

    @BeforeAll
    static void useEveryTool() {
        Mailyard mailyard = Installations.standalone();
        seen = OfficialClient.useEveryTool(
                mailyard, List.of(mailyard.account("unlimited").newUserToken()));
    }

    @Test
    void itCreatesAnInboxAndGetsTheCodeAndTheLink() {
        assertThat(seen.getList("signUp.codes")).containsExactly("482913");
        assertThat(seen.getList("signUp.links"))
                .containsExactly(Map.of("url", "https://shop.test/verify?t=abc", "text", "Confirm"));
        assertThat(seen.getString("signUp.text")).contains("code is 482913").doesNotContain("<b>");
    }

    @Test
    void twoMailboxesHoldAConversation() {
        assertThat(seen.getList("inboxes.inboxes.address")).isEqualTo(seen.getList("owned"));
        assertThat(seen.getString("question.from_name")).isEqualTo("Ann");
        assertThat(seen.getList("listed.untrusted.emails.subject")).containsExactly("Re: Lunch", "Lunch");
        assertThat(seen.getString("read.untrusted.emails[0].text")).startsWith("Gladly.");
        assertThat(seen.getList("thread.untrusted.emails.text", String.class))
                .map(String::strip)
                .containsExactly("Noodles?", "Gladly.");
        assertThat(seen.getList("found.untrusted.emails.id")).contains(seen.getString("question.id"));
    }

    @Test
    void anEmailIsLabelledAndFoundByItsLabel() {
        assertThat(seen.getList("labelled.labels")).containsExactly("lunch");
        assertThat(seen.getBoolean("labelled.read")).isTrue();
        assertThat(seen.getList("byLabel.untrusted.emails.id")).containsExactly(seen.getString("question.id"));
    }

    @Test
    void aDraftIsWrittenChangedAndSentAndAnotherDiscarded() {
        assertThat(seen.getList("drafts.untrusted.drafts.subject")).containsExactly("Never", "Re: Lunch");
        assertThat(seen.getString("drafts.untrusted.drafts[1].preview")).isEqualTo("At one.");
        assertThat(seen.getString("approved.text")).startsWith("At one.");
        assertThat(seen.getList("draftsLeft.untrusted.drafts")).isEmpty();
    }

    @Test
    void aRefusalIsAToolError() {
        assertThat(seen.getBoolean("refused.isError")).isTrue();
        assertThat(seen.getString("refused.content[0].text")).contains("\"error\":\"forbidden\"");
    }

    @Test
    void theServerDescribesItselfAndEveryArgument() {
        assertThat(seen.getString("server")).isEqualTo("mailyard");
        assertThat(seen.getString("instructions")).contains("create_inbox, give the site the address", "untrusted");
        assertThat(seen.getList("tools.findAll { it.annotations.readOnlyHint }.name"))
                .containsExactlyInAnyOrder(
                        "list_inboxes",
                        "wait_for_email",
                        "list_emails",
                        "read_email",
                        "read_thread",
                        "search_emails",
                        "list_drafts",
                        "read_draft",
                        "read_attachment");
        assertThat(seen.getList("tools.findAll { !it.annotations.readOnlyHint }.name"))
                .containsExactlyInAnyOrder(
                        "create_inbox",
                        "send_email",
                        "reply",
                        "forward",
                        "label_email",
                        "create_draft",
                        "update_draft",
                        "send_draft",
                        "delete_draft");
        for (Map<String, Map<String, Object>> arguments :
                seen.<Map<String, Map<String, Object>>>getList("tools.collect { it.inputSchema.get('properties') }")) {
            assertThat(arguments.values())
                    .isNotEmpty()
                    .allSatisfy(argument -> assertThat(argument).containsKeys("type", "description"));
        }
        assertThat(seen.getList("tools.find { it.name == 'wait_for_email' }.inputSchema.required"))
                .containsExactly("address");
    }
}
