package io.mailyard.tests.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import io.mailyard.tests.accounts.OauthLogin;
import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OidcStandIn;
import io.restassured.path.json.JsonPath;
import java.util.Map;
import java.util.TreeMap;

/** Accounts of each kind, workspaces, and every kind of token. */
final class AccountFixture {
    private static final String MAILBOX = "keyed@mailyard.test";
    private static final String DELETED = "departed@mailyard.test";

    private AccountFixture() {}

    static void make(DataSetFacts facts) {
        Mailyard mailyard = facts.mailyard();
        Account account = facts.newAccount();
        makeTokens(facts, account);
        String link = facts.api().make("/v1/auth/links", Map.of()).get("url");
        facts.put("link_code", link.substring(link.lastIndexOf('/') + 1));
        facts.put("oauth_account", oauthAccount(mailyard));

        Account disabled = mailyard.account("free");
        facts.put("disabled_token", disabled.newUserToken().token());
        mailyard.operator()
                .patch("/v1/admin/accounts/" + disabled.id(), Map.of("disabled", true))
                .then()
                .statusCode(200);

        Account deleted = mailyard.account("unlimited");
        facts.put("deleted_token", deleted.newUserToken().token());
        deleted.session().make("/v1/me/mailboxes", Map.of("local_part", "departed"));
        mailyard.operator().delete("/v1/admin/accounts/" + deleted.id()).then().statusCode(204);

        facts.section("operator")
                .put("token", mailyard.operator().token())
                .keepAnswers("/v1/me/account", "/v1/admin/accounts");
    }

    private static void makeTokens(DataSetFacts facts, Account account) {
        Api api = facts.api();
        String workspace = account.newWorkspace();
        String keys = "/v1/me/mailboxes/" + MAILBOX + "/keys";
        facts.newMailbox("unkeyed");
        api.make("/v1/me/mailboxes", Map.of("local_part", "keyed", "workspace_id", workspace));
        api.make("/v1/me/mailboxes", Map.of("local_part", "neighbour", "workspace_id", workspace));
        // Each sees the mailboxes of its scope, and no others.
        new TreeMap<String, String>(Map.of(
                        "session", account.session().token(),
                        "workspace_key", account.newWorkspaceKey(workspace).token(),
                        "mailto_bot_token",
                                api.make("/api/tokens", Map.of("name", "Bot")).getString("token"),
                        "mailbox_key", api.make(keys, Map.of("name", "Agent")).getString("token"),
                        "draft_only_key",
                                api.make(keys, Map.of("draft_only", true)).getString("token")))
                .forEach((kind, token) ->
                        facts.section(kind).put("token", token).keepAnswers("/v1/me/account", "/v1/me/mailboxes"));

        JsonPath revoked = api.make("/v1/tokens", Map.of("name", "Leaked"));
        api.delete("/v1/tokens/" + revoked.get("id")).then().statusCode(204);
        facts.put("revoked_token", revoked.get("token"));
        facts.keepAnswers("/v1/tokens", "/v1/workspaces", "/v1/workspaces/" + workspace + "/keys", keys);
    }

    static void check(DataSetFacts facts) {
        Mailyard mailyard = facts.mailyard();
        mailyard.as(facts.text("revoked_token")).get("/v1/me/account").then().statusCode(401);
        mailyard.as(facts.text("deleted_token")).get("/v1/me/account").then().statusCode(401);
        mailyard.as(facts.text("disabled_token")).get("/v1/me/account").then().statusCode(403);
        assertThat(mailyard.offer(DELETED, Mails.titled("Reset"))).startsWith("550");
        facts.api()
                .post("/v1/me/mailboxes", Map.of("local_part", "departed"))
                .then()
                .statusCode(409);

        var mail = Map.of("to", Mails.address(), "subject", "Hello");
        facts.section("mailbox_key").mail().send("/v1/inbox/" + MAILBOX + "/send", mail);
        Api drafter = facts.section("draft_only_key").api();
        drafter.post("/v1/inbox/" + MAILBOX + "/send", mail).then().statusCode(403);
        drafter.make("/v1/inbox/" + MAILBOX + "/drafts", mail);

        String session = mailyard.as(null)
                .post("/v1/auth/redeem", Map.of("code", facts.text("link_code")))
                .then()
                .statusCode(200)
                .extract()
                .path("token");
        mailyard.as(session).get("/v1/me/account").then().body("id", equalTo(facts.text("account")));

        // The stand-in's issuer names its port, which differs from run to run.
        facts.sql(
                "update auth.accounts set oauth_issuer = ? where oauth_issuer is not null",
                OidcStandIn.INSTANCE.issuer());
        assertThat(oauthAccount(mailyard)).isEqualTo(facts.text("oauth_account"));
    }

    /** Logs in, and gives the account's id. */
    private static String oauthAccount(Mailyard mailyard) {
        return OauthLogin.begin(
                        mailyard.as(null),
                        claims -> OidcStandIn.INSTANCE.sign(claims.subject("olga")
                                .claim("email", "olga@people.test")
                                .claim("email_verified", true)))
                .account()
                .get("id")
                .asText();
    }
}
