package io.mailyard.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.settings.BadSetting;
import io.mailyard.settings.Settings;
import java.util.Map;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KafkaSecurityTest {
    @Test
    void anyPasswordReachesKafkaAsItWasGiven() {
        String password = "a\"; b=\\1${HOME}\n\u00e9";
        String jaas = new KafkaSecurity(new Settings(Map.of(
                        "MAILYARD_KAFKA_SECURITY_PROTOCOL", "sasl_ssl",
                        "MAILYARD_KAFKA_USER", "mailyard",
                        "MAILYARD_KAFKA_PASSWORD", password)))
                .properties()
                .get("kafka.sasl.jaas.config");

        var login = JaasContext.loadClientContext(Map.of("sasl.jaas.config", new Password(jaas)))
                .configurationEntries()
                .get(0);

        assertThat(login.getLoginModuleName()).endsWith("ScramLoginModule");
        assertThat(login.getOptions()).isEqualTo(Map.of("username", "mailyard", "password", password));
        assertThat(jaas).doesNotContain("$");
    }

    @ParameterizedTest
    @CsvSource({
        "TLS, MAILYARD_KAFKA_USER, mailyard, MAILYARD_KAFKA_SECURITY_PROTOCOL",
        "SSL, MAILYARD_KAFKA_USER, mailyard, MAILYARD_KAFKA_USER",
        "SASL_SSL, MAILYARD_KAFKA_USER, mailyard, MAILYARD_KAFKA_PASSWORD",
        "SASL_SSL, MAILYARD_KAFKA_SASL_MECHANISM, GSSAPI, MAILYARD_KAFKA_SASL_MECHANISM",
        "PLAINTEXT, MAILYARD_KAFKA_CA, ca.pem, MAILYARD_KAFKA_CA",
        "SSL, MAILYARD_KAFKA_CA, missing.pem, MAILYARD_KAFKA_CA",
        "SSL, MAILYARD_KAFKA_CA, pom.xml, MAILYARD_KAFKA_CA"
    })
    void whatCannotWorkIsNamed(String protocol, String name, String value, String named) {
        Settings settings = new Settings(Map.of("MAILYARD_KAFKA_SECURITY_PROTOCOL", protocol, name, value));

        assertThatThrownBy(() -> new KafkaSecurity(settings))
                .isInstanceOf(BadSetting.class)
                .hasMessageStartingWith(named);
    }
}
