package io.mailyard.senders.dkim;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.address.DomainName;
import io.mailyard.senders.Domains;
import io.mailyard.senders.Result;
import io.mailyard.senders.dkim.BodyHasher.BodyHash;
import io.mailyard.senders.header.Field;
import io.mailyard.senders.header.MailHeader;
import io.mailyard.senders.lookup.DnsFailure;
import io.mailyard.senders.lookup.Lookups;
import java.security.PublicKey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A DKIM-Signature field that has passed the checks of RFC 6376 section 6.1.1.
 *
 * @param identity the domain of the i= tag
 */
record DkimSignature(
        Field field,
        Tags tags,
        Algorithm algorithm,
        DomainName domain,
        DomainName identity,
        String keyName,
        Canonicalization headerForm,
        Canonicalization bodyForm) {
    private static final Pattern SIGNATURE_VALUE = Pattern.compile("((?:\\A|;)\\s*+b\\s*+=)[^;]*+");

    /** Signers count fields from the bottom and readers from the top, so one added above is shown yet unsigned. */
    private static final List<String> READ_AS_ONE =
            List.of("from", "reply-to", "to", "cc", "subject", "content-type", "content-transfer-encoding");

    static DkimSignature parse(Field field) throws DkimPermError {
        // RFC 8616 section 5 allows UTF-8 in the names.
        Tags tags = Tags.parse(new String(field.value().getBytes(ISO_8859_1), UTF_8));
        if (!tags.required("v").equals("1") || !tags.list("q", "dns/txt").contains("dns/txt")) {
            throw new DkimPermError("An unknown version or query method");
        }
        if (!tags.list("h", "").contains("from")) {
            throw new DkimPermError("From is not signed");
        }
        DomainName domain = name(tags.required("d"));
        String user = tags.get("i", "@" + domain);
        DomainName identity = name(user.substring(user.lastIndexOf('@') + 1));
        if (!user.contains("@") || !identity.isWithin(domain)) {
            throw new DkimPermError("i= is outside d=");
        }
        String[] forms = tags.get("c", "simple").split("/", 2);
        return new DkimSignature(
                field,
                tags,
                Algorithm.named(tags.required("a")),
                domain,
                identity,
                name(tags.required("s") + "._domainkey." + domain).ascii(),
                form(forms[0]),
                forms.length == 1 ? Canonicalization.SIMPLE : form(forms[1]));
    }

    Result verify(MailHeader header, BodyHash body, Lookups dns, Instant now) {
        try {
            long expiry = tags.number("x").orElse(Long.MAX_VALUE);
            if (expiry < now.getEpochSecond() || expiry < tags.number("t").orElse(0)) {
                throw new DkimPermError("Expired");
            }
            long signedLength = tags.number("l").orElse(body.length());
            PublicKey key = KeyRecord.keyFor(this, dns.txt.get(keyName));
            if (!algorithm.verifies(key, signedHeader(header), tags.base64("b"))) {
                return Result.FAIL;
            }
            // Section 8.2: whoever relays the mail can write the rest, and with MIME or HTML hide what was signed.
            if (signedLength < body.length()) {
                return Result.POLICY;
            }
            if (signedLength > body.length()
                    || !Arrays.equals(tags.base64("bh"), Base64.getDecoder().decode(body.base64()))) {
                return Result.FAIL;
            }
            return header.isShownAsSent() && !hasUnsignedTwin(header) ? Result.PASS : Result.POLICY;
        } catch (DkimPermError e) {
            return Result.PERMERROR;
        } catch (DnsFailure e) {
            return Result.TEMPERROR;
        }
    }

    private byte[] signedHeader(MailHeader header) {
        String label = field.text().substring(0, field.text().indexOf(':') + 1);
        Field emptied = new Field(
                field.name(), label + SIGNATURE_VALUE.matcher(field.value()).replaceFirst("$1"));
        List<Field> others = new ArrayList<>(header.fields());
        others.remove(field);
        return headerForm.header(others, tags.list("h", ""), emptied);
    }

    /** Section 8.15. */
    private boolean hasUnsignedTwin(MailHeader header) {
        List<String> signed = tags.list("h", "");
        return READ_AS_ONE.stream()
                .anyMatch(name ->
                        signed.contains(name) && header.named(name).size() > Collections.frequency(signed, name));
    }

    private static DomainName name(String text) throws DkimPermError {
        return Domains.parse(text).orElseThrow(() -> new DkimPermError("A malformed domain or selector"));
    }

    private static Canonicalization form(String name) throws DkimPermError {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "simple" -> Canonicalization.SIMPLE;
            case "relaxed" -> Canonicalization.RELAXED;
            default -> throw new DkimPermError("An unknown canonicalization");
        };
    }
}
