package io.mailyard.kafka;

import io.mailyard.settings.BadSetting;
import io.mailyard.settings.CaFile;
import io.mailyard.settings.QuarkusSettings;
import io.mailyard.settings.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.security.plain.PlainLoginModule;
import org.apache.kafka.common.security.scram.ScramLoginModule;

/** TLS and SASL for every Kafka client: channels and admin clients all start from the {@code kafka.*} properties. */
public final class KafkaSecurity implements QuarkusSettings {
    /** What JAAS would read as syntax, or Quarkus as an expression. */
    private static final Pattern SPECIAL = Pattern.compile("[\"\\\\$\\p{Cntrl}]");

    private final Map<String, String> properties = new HashMap<>();

    public KafkaSecurity(Settings settings) {
        String protocol = settings.parsed(
                "MAILYARD_KAFKA_SECURITY_PROTOCOL",
                "PLAINTEXT",
                text -> oneOf(text, "PLAINTEXT", "SSL", "SASL_PLAINTEXT", "SASL_SSL"));
        if (!protocol.equals("PLAINTEXT")) {
            properties.put("kafka.security.protocol", protocol);
        }
        if (protocol.startsWith("SASL")) {
            logIn(settings);
        } else {
            refuseUnused(settings, "MAILYARD_KAFKA_USER", "SASL_SSL or SASL_PLAINTEXT");
        }
        if (protocol.endsWith("SSL")) {
            CaFile.named("MAILYARD_KAFKA_CA", settings).ifPresent(this::trust);
        } else {
            refuseUnused(settings, "MAILYARD_KAFKA_CA", "SSL or SASL_SSL");
        }
    }

    @Override
    public Map<String, String> properties() {
        return Map.copyOf(properties);
    }

    private void logIn(Settings settings) {
        String mechanism = settings.parsed(
                "MAILYARD_KAFKA_SASL_MECHANISM",
                "SCRAM-SHA-512",
                text -> oneOf(text, "PLAIN", "SCRAM-SHA-256", "SCRAM-SHA-512"));
        Class<?> module = mechanism.equals("PLAIN") ? PlainLoginModule.class : ScramLoginModule.class;
        properties.put("kafka.sasl.mechanism", mechanism);
        properties.put(
                "kafka.sasl.jaas.config",
                "%s required username=\"%s\" password=\"%s\";"
                        .formatted(
                                module.getName(),
                                escaped(settings.required("MAILYARD_KAFKA_USER")),
                                escaped(settings.required("MAILYARD_KAFKA_PASSWORD"))));
    }

    private void trust(CaFile authorities) {
        properties.put("kafka.ssl.truststore.type", "PEM");
        properties.put("kafka.ssl.truststore.location", authorities.path());
    }

    /** Whoever set it believes the connection to be safer than it would be. */
    private static void refuseUnused(Settings settings, String name, String protocols) {
        if (settings.optional(name).isPresent()) {
            throw new BadSetting(name, "it needs MAILYARD_KAFKA_SECURITY_PROTOCOL to be " + protocols + ".");
        }
    }

    private static String escaped(String text) {
        return SPECIAL.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(
                        "\\%03o".formatted((int) found.group().charAt(0))));
    }

    private static String oneOf(String text, String... choices) {
        String choice = text.toUpperCase(Locale.ROOT);
        if (!List.of(choices).contains(choice)) {
            throw new IllegalArgumentException("Give one of " + String.join(", ", choices) + ".");
        }
        return choice;
    }
}
