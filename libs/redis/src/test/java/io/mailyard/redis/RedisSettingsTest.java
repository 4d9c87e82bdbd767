package io.mailyard.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.settings.BadSetting;
import io.mailyard.settings.Settings;
import io.vertx.redis.client.impl.RedisURI;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RedisSettingsTest {
    @ParameterizedTest
    @CsvSource({
        "redis://host:1, 'a/b#c+d %e@f$1', , 'a/b#c+d %e@f$1'",
        "rediss://me@host:1/2, pä:ss, me, pä:ss",
        "redis://me:old@host:1, new, me, new",
        "redis://:a+b@host:1, '', , a+b",
        "redis://:a%2Fb%20c@host:1, '', , a/b c",
        "redis://host:1, '', ,"
    })
    void theClientGetsTheLoginAsItWasTyped(String url, String given, String user, String password) {
        var read = new RedisURI(settings(url, given).options().getEndpoint());

        assertThat(read.user()).isEqualTo(user);
        assertThat(read.password()).isEqualTo(password);
        assertThat(read.socketAddress()).hasToString("host:1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "redis://:sec/ret@host:1",
                "redis://:sec#ret@host:1",
                "redis://:sec?ret@host:1",
                "redis://:sec ret@host:1",
                "redis://me:1/ret@host:1",
                "host:1"
            })
    void aUrlThatAPasswordHasBrokenNamesTheSettingForItAndNotThePassword(String url) {
        assertThatThrownBy(() -> settings(url, ""))
                .isInstanceOf(BadSetting.class)
                .hasMessageContaining("MAILYARD_REDIS_PASSWORD")
                .hasMessageNotContaining("ret@");
    }

    private static RedisSettings settings(String url, String password) {
        return new RedisSettings(new Settings(Map.of("MAILYARD_REDIS_URL", url, "MAILYARD_REDIS_PASSWORD", password)));
    }
}
