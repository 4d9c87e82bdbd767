package io.mailyard.gateway.testport;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.settings.Networks;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpHeaders;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Who may use test mode's HTTP port. It takes no token, so without these rules any web page could read the caught mail. */
record TestPortRules(TestPortSettings settings) {
    record Denial(int status, String message) {}

    private static final Pattern HOST = Pattern.compile("(?:\\[(.+)]|([^:]*?)\\.?)(?::\\d+)?");
    /** Nobody can register a name of one label, or one under these, and so point it here by DNS rebinding. */
    private static final Pattern LOCAL_NAME = Pattern.compile("[^.]*|.+\\.(localhost|internal|svc|cluster\\.local)");

    Optional<Denial> check(String path, MultiMap headers) {
        String host = Objects.toString(headers.get(HttpHeaders.HOST), "").toLowerCase(Locale.ROOT);
        if (path.matches("(/mailpit)?/(livez|readyz)")) {
            return Optional.empty();
        }
        if (!answersTo(host)) {
            return Optional.of(new Denial(403, "This Host is not local, and is not in MAILYARD_TEST_HTTP_HOSTS."));
        }
        if (comesFromAnotherPage(host, headers)) {
            return Optional.of(new Denial(
                    403, "A page on another origin can call this port only if it is in MAILYARD_TEST_HTTP_ORIGINS."));
        }
        return settings.login()
                .filter(login -> !carries(login, headers))
                .map(login ->
                        new Denial(401, "This port needs the user name and password of MAILYARD_TEST_HTTP_AUTH."));
    }

    private boolean answersTo(String hostAndPort) {
        Matcher parts = HOST.matcher(hostAndPort);
        if (!parts.matches()) {
            return false;
        }
        String host = Objects.requireNonNullElse(parts.group(1), parts.group(2));
        return Networks.literal(host).isPresent()
                || LOCAL_NAME.matcher(host).matches()
                || settings.hosts().contains(host)
                || settings.hosts().contains("*");
    }

    private boolean comesFromAnotherPage(String host, MultiMap headers) {
        String origin = headers.get(HttpHeaders.ORIGIN);
        if (origin != null) {
            return !origin.equals("http://" + host)
                    && !origin.equals("https://" + host)
                    && !settings.sharesWith(origin);
        }
        // A picture, a script or a frame is fetched with no Origin. A link that a person follows may come from
        // anywhere.
        String site = Objects.toString(headers.get("Sec-Fetch-Site"), "none");
        String page = Objects.toString(headers.get(HttpHeaders.REFERER), "").replaceFirst("(?s)(//[^/]*)/.*", "$1");
        return site.endsWith("-site")
                && !"document".equals(headers.get("Sec-Fetch-Dest"))
                && !settings.sharesWith(page);
    }

    private static boolean carries(String login, MultiMap headers) {
        String given = Objects.toString(headers.get(HttpHeaders.AUTHORIZATION), "")
                .replaceFirst("(?i)^basic +", "")
                .strip();
        return MessageDigest.isEqual(given.getBytes(UTF_8), Base64.getEncoder().encode(login.getBytes(UTF_8)));
    }
}
