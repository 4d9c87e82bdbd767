package io.mailyard.gateway.testport;

import io.mailyard.address.DomainName;
import io.mailyard.settings.BadSetting;
import io.mailyard.settings.Networks;
import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Test mode's HTTP port.
 *
 * @param port empty where test mode is off
 * @param login {@code user:password}; empty for a port that asks for none
 * @param hosts names that the port answers to, besides the local ones; {@code *} stands for all
 * @param origins of the pages elsewhere that may call it; {@code *} stands for all
 */
@Singleton
public record TestPortSettings(
        Optional<Integer> port,
        String bind,
        Optional<String> login,
        List<String> hosts,
        List<String> origins,
        RootApi rootApi) {
    /** The tool whose API is served from the root. Each is also served under its own name. */
    public enum RootApi {
        MAILPIT,
        MAILHOG;

        public String prefix() {
            return "/" + name().toLowerCase(Locale.ROOT);
        }

        static RootApi parse(String text) {
            return Stream.of(values())
                    .filter(api -> api.name().equalsIgnoreCase(text))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("Give mailpit or mailhog."));
        }
    }

    @Inject
    public TestPortSettings(Settings settings) {
        this(
                settings.optionalPort("MAILYARD_TEST_HTTP_PORT"),
                settings.text("MAILYARD_BIND", "0.0.0.0"),
                settings.optional("MAILYARD_TEST_HTTP_AUTH"),
                settings.list(
                        "MAILYARD_TEST_HTTP_HOSTS",
                        "none",
                        text -> text.equals("*") ? text : DomainName.parse(text).ascii()),
                settings.list("MAILYARD_TEST_HTTP_ORIGINS", "none", Settings::toOriginOrStar),
                settings.parsed("MAILYARD_TEST_API", "mailpit", RootApi::parse));
        if (login.filter(given -> !given.matches("[^:]+:.+")).isPresent()) {
            throw new BadSetting("MAILYARD_TEST_HTTP_AUTH", "give a user name, a colon and a password.");
        }
        boolean onLoopback = bind.equals("localhost")
                || Networks.literal(bind).filter(InetAddress::isLoopbackAddress).isPresent();
        if (!settings.flag("MAILYARD_TEST_HTTP_OPEN", "false") && port.isPresent() && !onLoopback && login.isEmpty()) {
            throw new BadSetting(
                    "MAILYARD_TEST_HTTP_AUTH",
                    "other machines can reach test mode's port on " + bind + ", so give user:password here."
                            + " To let them all read the caught mail, set MAILYARD_TEST_HTTP_OPEN=true instead.");
        }
    }

    public boolean sharesWith(String origin) {
        return origins.contains("*") || origins.contains(origin);
    }

    /** Leaves the password out. */
    @Override
    public String toString() {
        return "TestPortSettings";
    }
}
