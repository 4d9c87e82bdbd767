package io.mailyard.tests.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWT;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.pkce.CodeChallenge;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.oauth2.sdk.util.URLUtils;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.time.Instant;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** An OpenID Connect provider that hands out whatever ID token a test gives it, to a client that proves itself. */
public final class OidcStandIn {
    public static final String NAME = "local";
    public static final String CLIENT_ID = "mailyard";
    public static final String CLIENT_SECRET = "oidc-client-secret";
    public static final OidcStandIn INSTANCE = new OidcStandIn();

    private record Grant(AuthenticationRequest request, JWT idToken) {}

    private final Map<String, Grant> grants = new ConcurrentHashMap<>();
    private final List<JWK> published = new CopyOnWriteArrayList<>();
    private final RSAKey key = publish(newKey("first"));
    private final HttpServer server;
    private final ServerSocket reserved;

    private OidcStandIn() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
            reserved = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext(
                "/.well-known/openid-configuration", exchange -> answer(exchange, 200, """
                {"issuer": "%1$s", "authorization_endpoint": "%1$s/authorize", "token_endpoint": "%1$s/token",
                 "jwks_uri": "%1$s/keys", "subject_types_supported": ["public"]}""".formatted(issuer())));
        server.createContext("/keys", exchange -> answer(exchange, 200, new JWKSet(published).toString()));
        server.createContext("/authorize", this::logInAnybody);
        server.createContext("/token", this::redeem);
        server.createContext("/silent", neverAnswered -> {});
        server.start();
    }

    /** This provider, one that never answers, and one that a test starts on {@link #releasePort}. */
    Map<String, String> settings() {
        var settings = new HashMap<>(Map.of("MAILYARD_OAUTH_PROVIDERS", NAME + ",silent,npm"));
        Map.of("LOCAL", issuer(), "SILENT", issuer() + "/silent", "NPM", "http://127.0.0.1:" + reserved.getLocalPort())
                .forEach((name, issuer) -> {
                    settings.put("MAILYARD_OAUTH_" + name + "_ISSUER", issuer);
                    settings.put("MAILYARD_OAUTH_" + name + "_CLIENT_ID", CLIENT_ID);
                    settings.put("MAILYARD_OAUTH_" + name + "_CLIENT_SECRET", CLIENT_SECRET);
                });
        return settings;
    }

    public int releasePort() throws IOException {
        reserved.close();
        return reserved.getLocalPort();
    }

    public String issuer() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** Plays the login page, and gives the callback's path and query. The claims start out right, less a subject. */
    public String approve(String authorizationUrl, Function<JWTClaimsSet.Builder, JWT> idToken) {
        AuthenticationRequest request;
        try {
            request = AuthenticationRequest.parse(URI.create(authorizationUrl));
        } catch (ParseException e) {
            throw new AssertionError(authorizationUrl, e);
        }
        var claims = new JWTClaimsSet.Builder()
                .issuer(issuer())
                .audience(request.getClientID().getValue())
                .claim("nonce", request.getNonce().getValue())
                .issueTime(Date.from(Instant.now()))
                .expirationTime(Date.from(Instant.now().plusSeconds(300)));
        String code = Mails.name();
        grants.put(code, new Grant(request, idToken.apply(claims)));
        return request.getRedirectionURI().getPath() + "?code=" + code + "&state=" + request.getState();
    }

    public RSAKey publish(RSAKey another) {
        published.add(another);
        return another;
    }

    public JWT sign(JWTClaimsSet.Builder claims) {
        return sign(claims, key);
    }

    public static JWT sign(JWTClaimsSet.Builder claims, RSAKey key) {
        var token = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.RS256).keyID(key.getKeyID()).build(), claims.build());
        try {
            token.sign(new RSASSASigner(key));
            return token;
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    public static RSAKey newKey(String id) {
        try {
            return new RSAKeyGenerator(2048).keyID(id).generate();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    /** For a browser: it sends a new person straight back. */
    private void logInAnybody(HttpExchange exchange) throws IOException {
        try (exchange) {
            URI asked = exchange.getRequestURI();
            String callback = URLUtils.parseParameters(asked.getRawQuery())
                    .get("redirect_uri")
                    .get(0);
            String answer = approve(issuer() + asked, claims -> sign(claims.subject(Mails.name())));
            exchange.getResponseHeaders()
                    .set("Location", URI.create(callback).resolve(answer).toString());
            exchange.sendResponseHeaders(302, -1);
        }
    }

    private void redeem(HttpExchange exchange) throws IOException {
        var form = URLUtils.parseParameters(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
        Grant grant = grants.remove(form.get("code").get(0));
        String client =
                new ClientSecretBasic(new ClientID(CLIENT_ID), new Secret(CLIENT_SECRET)).toHTTPAuthorizationHeader();
        var challenge = CodeChallenge.compute(
                CodeChallengeMethod.S256,
                new CodeVerifier(form.get("code_verifier").get(0)));
        if (grant != null
                && client.equals(exchange.getRequestHeaders().getFirst("Authorization"))
                && challenge.equals(grant.request().getCodeChallenge())
                && form.get("redirect_uri")
                        .contains(grant.request().getRedirectionURI().toString())) {
            answer(exchange, 200, """
                    {"token_type": "Bearer", "access_token": "unused", "id_token": "%s"}""".formatted(grant.idToken().serialize()));
        } else {
            answer(exchange, 400, "{\"error\": \"invalid_grant\"}");
        }
    }

    private static void answer(HttpExchange exchange, int status, String json) throws IOException {
        try (exchange) {
            exchange.getResponseHeaders().set("Content-Type", "application/json");
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(json.getBytes(UTF_8));
        }
    }
}
