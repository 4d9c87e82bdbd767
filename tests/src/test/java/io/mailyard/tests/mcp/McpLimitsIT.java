package io.mailyard.tests.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.EventReader;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.restassured.path.json.JsonPath;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class McpLimitsIT {
    final Mailyard mailyard = Installations.standalone();
    final Account account = mailyard.account("pro");
    final Mcp user = new Mcp(account.newUserToken());

    @Test
    void aMailboxKeyReachesItsOwnMailboxOnly() {
        String own = user.call("create_inbox", Map.of("owned", true)).get("address");
        String other = user.call("create_inbox", Map.of("owned", true)).get("address");
        mailyard.send(other, Mails.titled("Private"));
        String id = user.api().firstId(other);
        Mcp key = new Mcp(mailyard.as(
                user.api().make("/v1/me/mailboxes/" + own + "/keys", Map.of()).get("token")));

        assertThat(key.call("list_inboxes", Map.of()).getList("inboxes.address"))
                .containsExactly(own);
        assertThat(key.call("search_emails", Map.of("query", "private")).getList("untrusted.emails"))
                .isEmpty();
        assertThat(key.refusal("create_inbox", Map.of("owned", true))).contains("forbidden");
        assertThat(List.of(
                        key.refusal("wait_for_email", Map.of("address", other)),
                        key.refusal("list_emails", Map.of("address", other)),
                        key.refusal("read_email", Map.of("id", id)),
                        key.refusal("reply", Map.of("id", id, "text", "Hi")),
                        key.refusal("send_email", Map.of("from", other, "to", own, "subject", "Hi", "text", "Hi"))))
                .allMatch(refusal -> refusal.contains("not_found"));
    }

    @Test
    void anAnonymousTokenHasDisposableAddressesOnly() {
        Mcp anonymous = new Mcp(mailyard.anonymous());
        String address = anonymous.call("create_inbox", Map.of()).get("address");

        assertThat(anonymous.call("list_emails", Map.of("address", address)).getInt("total"))
                .isZero();
        assertThat(List.of(
                        anonymous.refusal("create_inbox", Map.of("owned", true)),
                        anonymous.refusal("list_inboxes", Map.of()),
                        anonymous.refusal("search_emails", Map.of("query", "code")),
                        anonymous.refusal(
                                "send_email", Map.of("from", address, "to", address, "subject", "Hi", "text", "Hi"))))
                .allMatch(refusal -> refusal.contains("forbidden"));
    }

    @Test
    void makingAndReadingCostAnOpEachAndListingNothing() {
        String address = user.call("create_inbox", Map.of()).get("address");
        user.call("create_inbox", Map.of("owned", true));
        mailyard.send(address, Mails.titled("Hello"));
        user.api().firstId(address);
        JsonPath waited = user.call("wait_for_email", Map.of("address", address));
        user.call("read_email", Map.of("id", waited.getString("untrusted.emails[0].id")));
        user.call("read_thread", Map.of("id", waited.getString("untrusted.emails[0].thread_id")));
        user.call("list_inboxes", Map.of());
        user.call("list_emails", Map.of("address", address));
        user.call("search_emails", Map.of("query", "hello"));

        assertThat(user.opsUsed()).isEqualTo(5);
    }

    @Test
    void aToolThatFailsAndAWaitThatFindsNothingGiveTheOpBack() {
        user.refusal("read_email", Map.of("id", UUID.randomUUID()));
        user.refusal("create_inbox", Map.of("local_part", "admin"));
        JsonPath waited =
                user.call("wait_for_email", Map.of("address", Mails.address(), "since", 1_700_000_000, "timeout", 0.5));

        assertThat(waited.getBoolean("timed_out")).isTrue();
        assertThat(waited.getString("note")).contains("again");
        assertThat(waited.getString("next_since")).isEqualTo("1700000000");
        assertThat(user.opsUsed()).isZero();
    }

    @Test
    void withTheQuotaSpentOnlyTheCountedToolsRefuse() {
        IntStream.range(0, Installations.PRO_OPS).forEach(i -> user.api().send("POST", "/v1/inbox", Map.of()));

        assertThat(user.refusal("create_inbox", Map.of())).contains("ops_quota_exceeded");
        assertThat(user.call("list_inboxes", Map.of()).getInt("total")).isZero();
    }

    @Test
    void aToolCallCountsOnceTowardTheRateLimit() {
        // Calls made within one window stay in it together, so a slow try shows too few, and never too many.
        await().until(() -> {
            mailyard.servers().redis().run("DEL mailyard:rate:" + account.id());
            user.call("create_inbox", Map.of());
            return mailyard.servers()
                    .redis()
                    .run("ZCARD mailyard:rate:" + account.id())
                    .strip()
                    .equals(":1");
        });
    }

    @Test
    void waitsShareTheCapWithStreams() throws IOException {
        Api anonymous = mailyard.anonymous();
        String address = Mails.address();
        List<EventReader> streams = IntStream.range(0, 5)
                .mapToObj(i -> new EventReader(anonymous, "/v1/sse/addr?address=" + address))
                .toList();

        assertThat(new Mcp(anonymous).refusal("wait_for_email", Map.of("address", address)))
                .contains("too_many_waits");
        assertThat(new Mcp(anonymous)
                        .call("wait_for_email", Map.of("address", address, "timeout", 0))
                        .getBoolean("timed_out"))
                .isTrue();
        for (EventReader stream : streams) {
            stream.close();
        }
    }

    @Test
    void aWaitWhoseClientHangsUpCostsNothingEvenIfMailThenComes() throws IOException {
        String address = Mails.address();
        String body = Mcp.request("wait_for_email", Map.of("address", address));
        try (var socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(mailyard.url()).getPort())) {
            socket.getOutputStream()
                    .write(("POST /mcp HTTP/1.1\r\nHost: x\r\nx-api-token: "
                                    + user.api().token() + "\r\nContent-Length: " + body.length() + "\r\n\r\n" + body)
                            .getBytes(UTF_8));
            await().until(() -> user.opsUsed() == 1);
        }
        mailyard.send(address, Mails.titled("Too late"));
        user.api().firstId(address);

        await().until(() -> user.opsUsed() == 0);
    }
}
