package io.mailyard.gateway.api.mailpit;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.mailyard.mime.DecodedMail;
import io.mailyard.wire.PascalCase;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;

@PascalCase
public record MailpitPart(
        @JsonProperty("PartID") String partId,
        String fileName,
        String contentType,
        @JsonProperty("ContentID") String contentId,
        long size,
        Checksums checksums) {
    public record Checksums(
            @JsonProperty("MD5") String md5,
            @JsonProperty("SHA1") String sha1,
            @JsonProperty("SHA256") String sha256) {}

    /** In Mailpit's order: those that declare a disposition first, and the outer before the nested. It leaves out the nameless. */
    static List<MailpitPart> among(DecodedMail mail, Predicate<DecodedMail.Part> kind) {
        return mail.parts().stream()
                .filter(kind.and(part -> !nameOf(part).isEmpty()))
                .sorted(Comparator.comparing((DecodedMail.Part part) ->
                                part.header().disposition().isEmpty())
                        .thenComparing(part ->
                                part.path().chars().filter(c -> c == '.').count()))
                .map(part -> new MailpitPart(
                        part.path(),
                        nameOf(part),
                        part.header().type(),
                        part.header().contentId(),
                        part.content().remaining(),
                        new Checksums(digest("MD5", part), digest("SHA-1", part), digest("SHA-256", part))))
                .toList();
    }

    static String nameOf(DecodedMail.Part part) {
        return part.header().filename().isEmpty()
                ? part.header().contentId()
                : part.header().filename();
    }

    private static String digest(String algorithm, DecodedMail.Part part) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance(algorithm).digest(part.bytes()));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has " + algorithm, e);
        }
    }
}
