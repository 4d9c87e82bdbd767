package io.mailyard.delivery.webhook;

import com.google.protobuf.ByteString;
import io.mailyard.database.keys.SealedColumn;
import io.mailyard.database.keys.StoredSecrets;
import io.mailyard.delivery.format.WebhookFormat;
import io.mailyard.secrets.Sealer;
import io.mailyard.secrets.SecretKey;
import io.mailyard.secrets.Secrets;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Makes secrets, and the headers that prove a delivery is ours. */
@Singleton
final class Signatures implements StoredSecrets {
    private static final String PREFIX = WebhookFormat.SECRET_PREFIX;

    record NewSecret(String plain, String sealed) {}

    private final Sealer sealer;

    Signatures(SecretKey key) {
        this.sealer = new Sealer(key.derive("webhook secrets"));
    }

    // Letters and digits are valid base64 as they stand, so the secret survives any shell or file.
    NewSecret newSecret() {
        String secret = PREFIX + Secrets.random(Secrets.LETTERS_AND_DIGITS, 44);
        return new NewSecret(secret, sealer.seal(secret));
    }

    String seal(String secret) {
        return sealer.seal(secret);
    }

    /** Empty for a secret whose key is lost. */
    Optional<String> reveal(String sealed) {
        return sealer.open(sealed);
    }

    @Override
    public List<SealedColumn> columns() {
        return List.of(
                new SealedColumn(
                        "delivery.webhooks",
                        "secret",
                        sealer,
                        "'the secret of webhook ' || id || ' of account ' || account_id"),
                new SealedColumn("delivery.webhooks", "previous_secret", sealer, "null"),
                new SealedColumn(
                        "delivery.webhooks",
                        "login",
                        sealer,
                        "'the password in the URL of webhook ' || id || ' of account ' || account_id"),
                new SealedColumn(
                        "delivery.signing_keys",
                        "secret",
                        sealer,
                        "'the Inkbox signing key of account ' || account_id"),
                new SealedColumn("delivery.signing_keys", "previous_secret", sealer, "null"),
                new SealedColumn(
                        "delivery.webhooks",
                        "headers",
                        sealer,
                        "'the headers of webhook ' || id || ' of account ' || account_id"),
                new SealedColumn(
                        "delivery.identity_keys",
                        "secret",
                        sealer,
                        "'the signing key of identity ' || identity_id || ' of account ' || account_id"),
                new SealedColumn("delivery.identity_keys", "previous_secret", sealer, "null"));
    }

    @Override
    public String advice() {
        return "Its deliveries fail until its owner rotates the secret, or gives the password or the headers again.";
    }

    /** As Standard Webhooks specifies, with one signature for each secret that is in force. */
    Map<String, String> headersOf(ClaimedDelivery claim, byte[] body, Instant now) {
        String timestamp = Long.toString(now.getEpochSecond());
        byte[] signed = ByteString.copyFromUtf8(claim.eventId() + "." + timestamp + ".")
                .concat(ByteString.copyFrom(body))
                .toByteArray();
        List<Optional<String>> opened =
                claim.sealedSecrets().stream().map(sealer::open).toList();
        if (opened.get(0).isEmpty()) {
            throw new IllegalStateException(
                    "The webhook's secret cannot be read, since the server's key has changed. Rotate the secret.");
        }
        List<String> secrets = opened.stream()
                .flatMap(Optional::stream)
                .map(secret -> secret.substring(PREFIX.length()))
                .toList();
        Map<String, String> headers = new LinkedHashMap<>();
        headers.put("webhook-id", claim.eventId());
        headers.put("webhook-timestamp", timestamp);
        headers.put(
                "webhook-signature",
                secrets.stream()
                        .map(secret -> "v1,"
                                + Base64.getEncoder()
                                        .encodeToString(Secrets.hmacSha256(
                                                Base64.getDecoder().decode(secret), signed)))
                        .collect(Collectors.joining(" ")));
        claim.sealedLogin()
                .ifPresent(
                        login -> headers.put(
                                "Authorization",
                                "Basic "
                                        + sealer.open(login)
                                                .orElseThrow(
                                                        () -> new IllegalStateException(
                                                                "The password of the webhook's URL cannot be read, since the server's key has changed. Set the URL again."))));
        headers.putAll(claim.format()
                .moreHeaders(new WebhookFormat.Signing(Map.copyOf(headers), body, signed, secrets.get(0))));
        claim.sealedHeaders()
                .map(
                        text -> sealer.open(text)
                                .orElseThrow(
                                        () -> new IllegalStateException(
                                                "The webhook's headers cannot be read, since the server's key has changed. Set them again.")))
                .ifPresent(lines -> headers.putAll(CustomHeaders.parse(lines).values()));
        return headers;
    }
}
