package io.mailyard.auth.oauth;

import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.ErrorObject;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.auth.ClientAuthentication;
import com.nimbusds.oauth2.sdk.auth.ClientAuthenticationMethod;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.ClientSecretPost;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponseParser;
import com.nimbusds.openid.connect.sdk.UserInfoRequest;
import com.nimbusds.openid.connect.sdk.UserInfoResponse;
import com.nimbusds.openid.connect.sdk.claims.IDTokenClaimsSet;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.token.OIDCTokens;
import io.mailyard.proto.auth.FinishOauthLoginRequest;
import io.quarkus.logging.Log;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.Vertx;
import io.vertx.mutiny.core.WorkerExecutor;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Optional;

/** The code flow with one provider. It has threads of its own, so that a provider which hangs holds up nothing else. */
final class Provider {
    private final OauthSettings.Registration registration;
    private final Discovery discovery;
    private final WorkerExecutor workers;

    Provider(OauthSettings.Registration registration, Vertx vertx) {
        this.registration = registration;
        this.discovery = new Discovery(registration);
        this.workers = vertx.createSharedWorkerExecutor("oauth-" + registration.name(), 8);
    }

    Uni<URI> authorizationUrl(Attempt attempt) {
        return workers.executeBlocking(
                () -> new AuthenticationRequest.Builder(
                                ResponseType.CODE,
                                new Scope("openid", "email"),
                                registration.clientId(),
                                attempt.redirectUri())
                        .endpointURI(discovery.current().metadata().getAuthorizationEndpointURI())
                        .state(attempt.state())
                        .nonce(attempt.nonce())
                        .codeChallenge(attempt.verifier(), CodeChallengeMethod.S256)
                        .build()
                        .toURI(),
                false);
    }

    Uni<Person> identify(Attempt attempt, FinishOauthLoginRequest callback) {
        // RFC 9207 section 2.4: another provider's code must not be sent to this one.
        if (!callback.getIssuer().isEmpty()
                && !callback.getIssuer().equals(registration.issuer().getValue())) {
            throw Failures.rejected("The callback names another issuer.");
        }
        if (!callback.getError().isEmpty()) {
            throw Failures.answered(new ErrorObject(ErrorObject.removeIllegalChars(callback.getError())));
        }
        if (callback.getCode().isBlank()) {
            throw Failures.rejected("The callback has no code.");
        }
        return workers.executeBlocking(() -> personBehind(new AuthorizationCode(callback.getCode()), attempt), false);
    }

    private Person personBehind(AuthorizationCode code, Attempt attempt) {
        Discovery.Published published = discovery.current();
        OIDCTokens tokens = exchange(
                published.metadata(), new AuthorizationCodeGrant(code, attempt.redirectUri(), attempt.verifier()));
        if (tokens.getIDToken() == null) {
            throw Failures.rejected("The provider sent no ID token.");
        }
        IDTokenClaimsSet claims = published.idTokens().validate(tokens.getIDToken(), attempt.nonce());
        return new Person(
                registration.issuer().getValue(),
                claims.getSubject().getValue(),
                Person.verifiedEmail(claims).or(() -> askForEmail(published.metadata(), tokens, claims)));
    }

    private OIDCTokens exchange(OIDCProviderMetadata metadata, AuthorizationCodeGrant grant) {
        TokenRequest request =
                new TokenRequest.Builder(metadata.getTokenEndpointURI(), credentials(metadata), grant).build();
        try {
            TokenResponse answer = OIDCTokenResponseParser.parse(send(request.toHTTPRequest()));
            if (!answer.indicatesSuccess()) {
                throw Failures.answered(answer.toErrorResponse().getErrorObject());
            }
            return answer.toSuccessResponse().getTokens().toOIDCTokens();
        } catch (IOException e) {
            throw Failures.unavailable("Redeeming the code", e);
        } catch (ParseException mayQuoteTokens) {
            throw Failures.rejected("The token endpoint's answer is malformed.");
        }
    }

    // Core section 5.4 lets a provider keep the email out of the ID token. It is only shown, so the login goes on
    // without.
    private Optional<String> askForEmail(OIDCProviderMetadata metadata, OIDCTokens tokens, IDTokenClaimsSet claims) {
        if (metadata.getUserInfoEndpointURI() == null) {
            return Optional.empty();
        }
        try {
            return Optional.of(UserInfoResponse.parse(
                            send(new UserInfoRequest(metadata.getUserInfoEndpointURI(), tokens.getAccessToken())
                                    .toHTTPRequest())))
                    .filter(UserInfoResponse::indicatesSuccess)
                    .map(answer -> answer.toSuccessResponse().getUserInfo())
                    .filter(info -> info.getSubject().equals(claims.getSubject()))
                    .flatMap(Person::verifiedEmail);
        } catch (IOException | ParseException e) {
            Log.warnf(
                    "The UserInfo endpoint of %s failed: %s",
                    registration.name(), e.getClass().getSimpleName());
            return Optional.empty();
        }
    }

    // Discovery section 3: a provider that lists no methods takes Basic.
    private ClientAuthentication credentials(OIDCProviderMetadata metadata) {
        List<ClientAuthenticationMethod> methods = metadata.getTokenEndpointAuthMethods();
        return methods == null || methods.contains(ClientAuthenticationMethod.CLIENT_SECRET_BASIC)
                ? new ClientSecretBasic(registration.clientId(), registration.clientSecret())
                : new ClientSecretPost(registration.clientId(), registration.clientSecret());
    }

    private static HTTPResponse send(HTTPRequest request) throws IOException {
        request.setConnectTimeout(Discovery.TIMEOUT_MILLIS);
        request.setReadTimeout(Discovery.TIMEOUT_MILLIS);
        request.setFollowRedirects(false);
        request.setAccept("application/json");
        return request.send();
    }
}
