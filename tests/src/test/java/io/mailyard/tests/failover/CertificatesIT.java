package io.mailyard.tests.failover;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.servers.Authority;
import io.mailyard.tests.servers.TcpProxy;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An installation among servers under a private authority, with a certificate of its own that gets renewed. */
@OnReplicas
class CertificatesIT {
    static final CompletableFuture<String> POSTED = new CompletableFuture<>();

    @TempDir
    static Path folder;

    static Authority authority;
    static HttpsServer web;
    static Process s3;
    static TcpProxy s3WithTls;
    static Mailyard mailyard;

    @BeforeAll
    static void start() throws Exception {
        authority = new Authority();
        SSLContext tls = authority.issue("server").context();
        startWeb(tls);
        s3 = Programs.node("s3-server.js", folder.resolve("s3").toString()).start();
        s3WithTls = new TcpProxy(URI.create(s3.inputReader(UTF_8).readLine()).getPort(), tls);
        install(authority.issue("first"));
        mailyard = Installations.separate(
                        "certificates",
                        Map.ofEntries(
                                Map.entry("MAILYARD_TRUSTED_CA", authority.pem()),
                                Map.entry(
                                        "MAILYARD_TLS_CERT",
                                        folder.resolve("tls.crt").toString()),
                                Map.entry(
                                        "MAILYARD_TLS_KEY",
                                        folder.resolve("tls.key").toString()),
                                Map.entry("MAILYARD_OAUTH_LOCAL_ISSUER", webUrl()),
                                Map.entry("MAILYARD_S3_BUCKET", "mail"),
                                Map.entry("MAILYARD_S3_ENDPOINT", "https://localhost:" + s3WithTls.port()),
                                Map.entry(
                                        "AWS_WEB_IDENTITY_TOKEN_FILE",
                                        Files.writeString(folder.resolve("token"), "of-the-pod")
                                                .toString()),
                                Map.entry("AWS_ROLE_ARN", "arn:aws:iam::000000000000:role/mailyard"),
                                Map.entry("AWS_REGION", "us-east-1"),
                                Map.entry("AWS_ENDPOINT_URL_STS", webUrl()),
                                Map.entry("AWS_EC2_METADATA_DISABLED", "true")),
                        "--imaps",
                        "0")
                .start();
    }

    @AfterAll
    static void stop() throws IOException {
        if (mailyard != null) {
            mailyard.stop();
            s3WithTls.close();
            s3.destroy();
            web.stop(0);
        }
    }

    @Test
    void theMailPortsServeARenewedCertificateAndKeepTheOldOneWhileItsFilesDisagree() throws IOException {
        assertServed("first");
        Authority.Issued second = authority.issue("second");

        Files.copy(second.cert(), folder.resolve("tls.crt"), StandardCopyOption.REPLACE_EXISTING);
        assertServed("first");

        install(second);
        assertServed("second");
    }

    @Test
    void s3IsReachedWithAWebIdentityAndAWebhookIsCalled() throws Exception {
        Api api = mailyard.operator();
        byte[] file = Mails.noise(400_000);
        String inbox = api.make("/v1/me/mailboxes", Map.of()).get("address");
        api.make("/v1/webhooks", Map.of("url", webUrl() + "/hook"));

        mailyard.send(inbox, Mails.withFile(file));

        assertThat(api.download("/v1/email/" + api.firstId(inbox) + "/attachments/0"))
                .isEqualTo(file);
        assertThat(mailyard.blobOf(api.firstId(inbox))).doesNotExist();
        assertThat(POSTED.get(60, TimeUnit.SECONDS)).contains(inbox);
    }

    @Test
    void anOidcProviderIsDiscovered() {
        var begun = mailyard.as(null).request().redirects().follow(false).get("/v1/auth/oauth/local");

        assertThat(begun.header("Location")).startsWith(webUrl() + "/authorize?");
    }

    private static void assertServed(String name) {
        Map.of("smtp", "smtp", "submission", "smtp", "imap", "imap", "imaps", "")
                .forEach((port, protocol) -> {
                    String command = "openssl s_client -verify_return_error -CAfile " + authority.pem()
                            + " -connect 127.0.0.1:" + mailyard.state().required(port)
                            + (protocol.isEmpty() ? "" : " -starttls " + protocol);
                    assertThat(Programs.run(command.split(" ", -1)).output())
                            .as(port)
                            .containsPattern("subject=CN ?= ?" + name);
                });
    }

    private static void install(Authority.Issued issued) throws IOException {
        Files.copy(issued.cert(), folder.resolve("tls.crt"), StandardCopyOption.REPLACE_EXISTING);
        Files.copy(issued.key(), folder.resolve("tls.key"), StandardCopyOption.REPLACE_EXISTING);
    }

    private static String webUrl() {
        return "https://127.0.0.1:" + web.getAddress().getPort();
    }

    /** A webhook's receiver, an OIDC provider, and the service that trades a web identity for S3's keys. */
    private static void startWeb(SSLContext tls) throws IOException {
        web = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        web.setHttpsConfigurator(new HttpsConfigurator(tls));
        serve("/hook", "text/plain", body -> "" + POSTED.complete(body));
        serve("/.well-known/openid-configuration", "application/json", body -> """
                {"issuer": "%1$s", "authorization_endpoint": "%1$s/authorize", "token_endpoint": "%1$s/token",
                 "jwks_uri": "%1$s/keys", "subject_types_supported": ["public"]}""".formatted(webUrl()));
        serve(
                "/",
                "text/xml",
                body -> !body.contains("WebIdentityToken=of-the-pod")
                        ? ""
                        : """
                <AssumeRoleWithWebIdentityResponse><AssumeRoleWithWebIdentityResult><Credentials>
                <AccessKeyId>S3RVER</AccessKeyId><SecretAccessKey>S3RVER</SecretAccessKey><SessionToken>session</SessionToken>
                <Expiration>%s</Expiration></Credentials></AssumeRoleWithWebIdentityResult></AssumeRoleWithWebIdentityResponse>""".formatted(Instant.now().plusSeconds(3_600)));
        web.start();
    }

    private static void serve(String path, String type, UnaryOperator<String> answer) {
        web.createContext(path, exchange -> {
            try (exchange) {
                byte[] body = answer.apply(new String(exchange.getRequestBody().readAllBytes(), UTF_8))
                        .getBytes(UTF_8);
                exchange.getResponseHeaders().set("Content-Type", type);
                exchange.sendResponseHeaders(200, body.length);
                exchange.getResponseBody().write(body);
            }
        });
    }
}
