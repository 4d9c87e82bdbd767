package io.mailyard.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.model.Refusal;
import io.mailyard.secrets.SecretKey;
import io.mailyard.secrets.Secrets;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Optional;

/** Links that fetch one attachment, or a raw mail, with no token, for a while. */
@Singleton
public final class AttachmentLinks {
    public static final String PATH = "/v1/attachments";

    /** In place of an attachment's index. */
    public static final int RAW_MAIL = -1;

    private static final int OF_A_DRAFT = -2;

    /** What a good link allows. */
    public record Grant(String accountId, String emailId, int index) {
        /** The two ids stand in the place of the email's. */
        public static Grant ofDraftFile(String accountId, String draftId, String attachmentId) {
            return new Grant(accountId, draftId + "_" + attachmentId, OF_A_DRAFT);
        }

        public Optional<DraftFile> draftFile() {
            String[] ids = emailId.split("_", 2);
            return index == OF_A_DRAFT ? Optional.of(new DraftFile(ids[0], ids[1])) : Optional.empty();
        }
    }

    public record DraftFile(String draftId, String attachmentId) {}

    private final SecretKey.Derived keys;

    AttachmentLinks(SecretKey secret) {
        this.keys = secret.derive("attachment links");
    }

    public String sign(String origin, Grant grant, Instant expiry) {
        String claim = grant.accountId() + "." + grant.emailId() + "." + grant.index() + "." + expiry.getEpochSecond();
        return origin + PATH + "/" + claim + "." + signatureOf(keys.forWriting(), claim);
    }

    /** Takes the link's last segment. */
    public Grant check(String token, Instant now) {
        int end = token.lastIndexOf('.');
        if (end < 0
                || keys.all().stream()
                        .noneMatch(key ->
                                Secrets.same(signatureOf(key, token.substring(0, end)), token.substring(end + 1)))) {
            throw Refusal.forbidden("The link's signature is wrong.");
        }
        String[] parts = token.split("\\.", -1);
        if (now.getEpochSecond() > Long.parseLong(parts[3])) {
            throw Refusal.forbidden("The link has expired. Fetch the message again for a new one.");
        }
        return new Grant(parts[0], parts[1], Integer.parseInt(parts[2]));
    }

    private static String signatureOf(byte[] key, String claim) {
        return HexFormat.of().formatHex(Secrets.hmacSha256(key, claim.getBytes(UTF_8)));
    }
}
