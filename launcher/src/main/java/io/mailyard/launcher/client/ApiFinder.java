package io.mailyard.launcher.client;

import io.mailyard.launcher.config.Settings;
import io.mailyard.launcher.control.RunningServer;
import io.mailyard.launcher.control.ServerFinder;
import io.mailyard.launcher.failure.UsageException;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;

/** Decides which API {@code inbox} and {@code wait} call: that of {@code --data}, of MAILYARD_URL, or the local one. */
public final class ApiFinder {
    private static final int MAX_PORT = 65_535;

    private ApiFinder() {}

    /** A folder's token is never sent to MAILYARD_URL, nor that URL's token to a folder's server. */
    public static Api find(ServerFinder local) throws IOException {
        Settings settings = local.settings();
        Optional<String> url = settings.get("MAILYARD_URL");
        if (url.isPresent() && local.flag().isEmpty()) {
            return new Api(
                    parse(url.get()),
                    token(settings)
                            .orElseThrow(() -> new UsageException(
                                    "MAILYARD_URL is set, so MAILYARD_TOKEN must hold a token of that server")));
        }
        RunningServer server = local.running();
        return new Api(
                server.http(),
                url.isPresent() ? server.adminToken() : token(settings).orElse(server.adminToken()));
    }

    private static Optional<String> token(Settings settings) {
        Optional<String> token = settings.get("MAILYARD_TOKEN").map(String::strip);
        if (token.isPresent() && token.get().chars().anyMatch(Character::isISOControl)) {
            throw new UsageException("MAILYARD_TOKEN must be one line of text");
        }
        return token;
    }

    /** Takes the URL with or without its scheme, a closing slash, or {@code /v1}. */
    static URI parse(String text) {
        String given = text.strip();
        try {
            URI url = new URI((given.contains("://") ? given : "http://" + given).replaceFirst("(/v1)?/*$", ""));
            if (String.valueOf(url.getScheme()).matches("(?i)https?")
                    // URI gives no host or port for a name with an underscore, as Compose makes them. URL does.
                    && !url.toURL().getHost().isEmpty()
                    && url.toURL().getPort() <= MAX_PORT
                    && url.toURL().getUserInfo() == null
                    && url.getRawQuery() == null
                    && url.getRawFragment() == null) {
                return url;
            }
        } catch (URISyntaxException | MalformedURLException | IllegalArgumentException e) {
            // Gets the same advice as any other text that is no such URL.
        }
        throw new UsageException("MAILYARD_URL must be a URL such as http://127.0.0.1:8080, not '" + given + "'");
    }
}
