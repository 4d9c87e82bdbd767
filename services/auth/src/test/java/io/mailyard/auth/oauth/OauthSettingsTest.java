package io.mailyard.auth.oauth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.settings.BadSetting;
import io.mailyard.settings.Settings;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OauthSettingsTest {
    final Map<String, String> variables = new HashMap<>(Map.of(
            "MAILYARD_OAUTH_PROVIDERS", "My-Idp",
            "MAILYARD_OAUTH_MY_IDP_ISSUER", "https://login.example.com/",
            "MAILYARD_OAUTH_MY_IDP_CLIENT_ID", "mailyard",
            "MAILYARD_OAUTH_MY_IDP_CLIENT_SECRET", "hunter2"));

    @Test
    void aProviderHasALowerCaseNameAndItsIssuerAsSpelt() {
        var provider = new OauthSettings(new Settings(variables)).providers.get(0);

        assertThat(provider.name()).isEqualTo("my-idp");
        assertThat(provider.issuer().getValue()).isEqualTo("https://login.example.com/");
    }

    @ParameterizedTest
    @CsvSource({
        "MY_IDP_ISSUER, '', must be set",
        "MY_IDP_CLIENT_ID, '', must be set",
        "MY_IDP_CLIENT_SECRET, '', must be set",
        "MY_IDP_ISSUER, login.example.com, https://",
        "MY_IDP_ISSUER, http://127.0.0.1.example.com, loopback only",
        "MY_IDP_ISSUER, https://login.example.com/?tenant=1, no query",
        "PROVIDERS, my/idp, letters"
    })
    void aBadSettingIsNamed(String name, String value, String advice) {
        variables.put("MAILYARD_OAUTH_" + name, value);

        assertThatThrownBy(() -> new OauthSettings(new Settings(variables)))
                .isInstanceOf(BadSetting.class)
                .hasMessageStartingWith("MAILYARD_OAUTH_" + name + ": ")
                .hasMessageContaining(advice);
    }
}
