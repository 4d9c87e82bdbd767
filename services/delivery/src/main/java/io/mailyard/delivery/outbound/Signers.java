package io.mailyard.delivery.outbound;

import io.mailyard.address.DomainName;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.domains.GetSigningKeyRequest;
import io.mailyard.proto.domains.SigningService;
import io.mailyard.secrets.Sealer;
import io.mailyard.secrets.SecretKey;
import io.mailyard.senders.dkim.DkimSigner;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.Optional;

/** Fetches a domain's DKIM key for each attempt, so that a domain that has changed hands signs nothing more. */
@Singleton
final class Signers {
    private final SigningService signingService;
    private final Sealer sealer;

    Signers(SigningService signingService, SecretKey secretKey) {
        this.signingService = signingService;
        this.sealer = new Sealer(secretKey.derive("dkim keys"));
    }

    /** Empty when the domain is not the account's to send from. */
    Uni<Optional<DkimSigner>> of(DomainName domain, String accountId) {
        return signingService
                .getSigningKey(GetSigningKeyRequest.newBuilder()
                        .setDomain(domain.ascii())
                        .setAccountId(accountId)
                        .build())
                .map(key -> Optional.of(new DkimSigner(domain, key.getSelector(), open(key.getSealedPrivateKey()))))
                .onFailure(failure -> Refusal.is(Reason.REASON_NOT_FOUND, failure))
                .recoverWithItem(Optional.empty());
    }

    private PrivateKey open(String sealed) {
        String key = sealer.open(sealed)
                .orElseThrow(
                        () -> new IllegalStateException("The DKIM key was stored under another MAILYARD_SECRET_KEY"));
        try {
            return KeyFactory.getInstance("RSA")
                    .generatePrivate(new PKCS8EncodedKeySpec(Base64.getDecoder().decode(key)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("A stored DKIM key is damaged", e);
        }
    }
}
