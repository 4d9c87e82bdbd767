package io.mailyard.tests.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jwt.JWT;
import com.nimbusds.jwt.JWTClaimsSet;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.OidcStandIn;
import io.restassured.response.Response;
import java.util.function.Function;

/** A browser that the stand-in provider has just sent back. */
public record OauthLogin(Api browser, String cookie, String callback) {
    public static OauthLogin begin(Api browser, Function<JWTClaimsSet.Builder, JWT> idToken) {
        Response begun = visit(browser, "/v1/auth/oauth/" + OidcStandIn.NAME);
        return new OauthLogin(
                browser,
                begun.cookie("mailyard_oauth"),
                OidcStandIn.INSTANCE.approve(begun.header("Location"), idToken));
    }

    static Response visit(Api browser, String path) {
        return browser.request().redirects().follow(false).get(path);
    }

    OauthLogin at(Api gateway) {
        return new OauthLogin(gateway, cookie, callback);
    }

    Response finish() {
        return browser.request()
                .redirects()
                .follow(false)
                .header("Cookie", "mailyard_oauth=" + cookie)
                .get(callback);
    }

    /** Finishes, expects to be logged in, and gives the account. */
    public JsonNode account() {
        Response finished = finish();
        assertThat(finished.header("Location")).isEqualTo("/");
        return browser.with(finished.cookie("mailyard_session")).read("/v1/me/account");
    }

    void assertFails(String error) {
        Response finished = finish();
        assertThat(finished.header("Location")).isEqualTo("/#/login?error=" + error);
        assertThat(finished.cookie("mailyard_session")).isNull();
    }
}
