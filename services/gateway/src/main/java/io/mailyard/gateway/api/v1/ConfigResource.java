package io.mailyard.gateway.api.v1;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.mailyard.address.DomainName;
import io.mailyard.gateway.GatewaySettings;
import io.mailyard.gateway.api.v1.account.SignInSettings;
import io.mailyard.gateway.core.DisposableNames;
import io.mailyard.gateway.core.Passwords;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.OnTestPort;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.routing.DisallowedNames;
import io.mailyard.routing.MailLimits;
import io.mailyard.routing.Operator;
import io.mailyard.routing.Retention;
import io.mailyard.routing.ServedDomains;
import io.smallrye.common.annotation.NonBlocking;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

@Path("/v1/config")
@OnTestPort
public class ConfigResource {
    public record Config(
            List<SystemDomain> systemDomains,
            List<String> sharedDomains,
            LocalPartRules localPartRules,
            long ttlSeconds,
            long waitSeconds,
            long maxAttachmentBytes,
            boolean signup,
            boolean passwordReset,
            List<String> oauth,
            boolean turnstile,
            @Nullable String turnstileSiteKey) {}

    public record SystemDomain(
            String domain, @JsonProperty("default") boolean isDefault) {}

    public record LocalPartRules(int minLength, int maxLength, String pattern, List<String> reserved) {}

    private final Config config;

    ConfigResource(
            ServedDomains domains,
            DisallowedNames disallowed,
            Retention retention,
            MailLimits limits,
            GatewaySettings settings,
            SignInSettings signIn,
            Passwords passwords) {
        List<String> reserved = Stream.of(DisposableNames.RESERVED, Operator.NAMES, disallowed.names())
                .flatMap(Collection::stream)
                .distinct()
                .sorted()
                .toList();
        this.config = new Config(
                domains.disposable().stream()
                        .map(domain -> new SystemDomain(domain.ascii(), domain.equals(domains.defaultDisposable())))
                        .toList(),
                domains.shared().stream().map(DomainName::ascii).toList(),
                new LocalPartRules(
                        DisposableNames.MIN_LENGTH,
                        DisposableNames.MAX_LENGTH,
                        DisposableNames.SHAPE.pattern(),
                        reserved),
                retention.disposable().toSeconds(),
                settings.hold().toSeconds(),
                limits.maxAttachmentBytes(),
                signIn.signupOpen(),
                passwords.canMailLinks(),
                signIn.oauthProviders(),
                settings.turnstileSiteKey().isPresent(),
                settings.turnstileSiteKey().orElse(null));
    }

    @GET
    @Admits(Permission.PUBLIC)
    @NonBlocking
    public Config read(HttpServerResponse response) {
        response.putHeader(HttpHeaders.CACHE_CONTROL, "max-age=300");
        return config;
    }
}
