package io.mailyard.auth.oauth;

import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.List;
import java.util.Locale;

/** The OpenID Connect providers that people may log in with. */
@Singleton
public final class OauthSettings {
    /** Who we are to one provider. A {@link Secret} does not print its value. */
    record Registration(String name, Issuer issuer, ClientID clientId, Secret clientSecret) {}

    final List<Registration> providers;

    @Inject
    public OauthSettings(Settings settings) {
        providers = settings.list("MAILYARD_OAUTH_PROVIDERS", "none", OauthSettings::name).stream()
                .distinct()
                .map(name -> read(settings, name))
                .toList();
    }

    private static Registration read(Settings settings, String name) {
        String prefix = "MAILYARD_OAUTH_" + name.toUpperCase(Locale.ROOT).replace('-', '_') + "_";
        return new Registration(
                name,
                settings.parsed(prefix + "ISSUER", settings.required(prefix + "ISSUER"), OauthSettings::issuer),
                new ClientID(settings.required(prefix + "CLIENT_ID")),
                new Secret(settings.required(prefix + "CLIENT_SECRET")));
    }

    private static String name(String text) {
        if (!text.matches("[A-Za-z][A-Za-z0-9_-]*")) {
            throw new IllegalArgumentException("Give names of letters, digits, - and _, such as google.");
        }
        return text.toLowerCase(Locale.ROOT);
    }

    // OpenID Connect Discovery section 3. Whoever could alter the provider's answers could log in as anybody.
    private static Issuer issuer(String text) {
        URI url = Settings.toHttpUrl(text);
        boolean local = url.getHost().matches("(?i)localhost|127(\\.\\d+){3}|\\[::1]");
        if (!(local || url.getScheme().equalsIgnoreCase("https"))) {
            throw new IllegalArgumentException("Give an https:// URL. Plain HTTP is for loopback only.");
        }
        if (url.getRawQuery() != null || url.getRawFragment() != null) {
            throw new IllegalArgumentException("An issuer has no query and no fragment.");
        }
        return new Issuer(text);
    }
}
