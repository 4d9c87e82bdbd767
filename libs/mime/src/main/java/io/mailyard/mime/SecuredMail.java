package io.mailyard.mime;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.bouncycastle.asn1.ASN1InputStream;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.pkcs.ContentInfo;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.SignedData;

/** An S/MIME mail whose content is inside its signature, or is encrypted (RFC 8551 §3.2). The signature is not checked. */
final class SecuredMail {
    private SecuredMail() {}

    /** The MIME entity inside. Where there is none to read, the faults say why. */
    static Optional<InputStream> open(byte[] bytes, Faults faults) {
        try (ASN1InputStream der = new ASN1InputStream(bytes)) {
            ContentInfo outer = ContentInfo.getInstance(der.readObject());
            if (outer.getContentType().equals(PKCSObjectIdentifiers.signedData)) {
                ContentInfo signed = SignedData.getInstance(outer.getContent()).getContentInfo();
                return Optional.ofNullable(ASN1OctetString.getInstance(signed.getContent()))
                        .map(ASN1OctetString::getOctetStream);
            }
            faults.add(
                    outer.getContentType().equals(PKCSObjectIdentifiers.id_ct_compressedData)
                            ? "The mail is compressed with S/MIME, so its content was not read."
                            : "The mail is encrypted with S/MIME, so its content cannot be read.");
        } catch (IOException | RuntimeException damaged) {
            faults.add("The mail's S/MIME part is encrypted or damaged, so its content cannot be read.");
        }
        return Optional.empty();
    }
}
