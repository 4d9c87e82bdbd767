package io.mailyard.senders.dkim;

import java.security.PublicKey;
import java.util.List;

/** The TXT record that publishes a key (RFC 6376 section 3.6.1). */
final class KeyRecord {
    private KeyRecord() {}

    /** The first key that may have made this signature. Section 6.1.2 leaves the choice among several to us. */
    static PublicKey keyFor(DkimSignature signature, List<String> records) throws DkimPermError {
        DkimPermError reason = new DkimPermError("No key");
        for (String record : records) {
            try {
                return read(Tags.parse(record), signature);
            } catch (DkimPermError e) {
                reason = e;
            }
        }
        throw reason;
    }

    private static PublicKey read(Tags tags, DkimSignature signature) throws DkimPermError {
        List<String> services = tags.list("s", "*");
        if (!tags.get("v", "DKIM1").equals("DKIM1") || !(services.contains("*") || services.contains("email"))) {
            throw new DkimPermError("Not a key for mail");
        }
        if (!tags.get("k", "rsa").equalsIgnoreCase(signature.algorithm().keyType)
                || !tags.list("h", "sha256").contains("sha256")) {
            throw new DkimPermError("A key for another algorithm");
        }
        if (tags.list("t", "").contains("s") && !signature.identity().equals(signature.domain())) {
            throw new DkimPermError("The key is not for subdomains");
        }
        // An empty p= is a revoked key, and is refused like a missing one.
        return signature.algorithm().key(tags.base64("p"));
    }
}
