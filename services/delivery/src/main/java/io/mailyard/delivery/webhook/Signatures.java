package io.mailyard.delivery.webhook;

import com.google.protobuf.ByteString;
import io.mailyard.secrets.Sealer;
import io.mailyard.secrets.SecretKey;
import io.mailyard.secrets.Secrets;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Makes secrets, and the headers that prove a delivery is ours. */
@Singleton
final class Signatures {
    private static final String PREFIX = "whsec_";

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

    String reveal(String sealed) {
        return sealer.open(sealed);
    }

    /** As Standard Webhooks specifies, with one signature for each secret that is in force. */
    Map<String, String> headersOf(ClaimedDelivery claim, byte[] body, Instant now) {
        String timestamp = Long.toString(now.getEpochSecond());
        byte[] signed = ByteString.copyFromUtf8(claim.eventId() + "." + timestamp + ".")
                .concat(ByteString.copyFrom(body))
                .toByteArray();
        List<String> secrets = claim.sealedSecrets().stream()
                .map(stored -> sealer.open(stored).substring(PREFIX.length()))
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
        headers.putAll(claim.format().moreHeaders(headers, signed, secrets.get(0)));
        return headers;
    }
}
