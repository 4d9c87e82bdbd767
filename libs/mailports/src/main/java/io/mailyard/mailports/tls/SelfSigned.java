package io.mailyard.mailports.tls;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.mailyard.address.DomainName;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.ECGenParameterSpec;
import java.util.HexFormat;
import java.util.List;
import javax.security.auth.x500.X500Principal;

/**
 * Makes a certificate (RFC 5280 section 4.1) for a server that was given none. The JDK has no API for it, and these
 * few fields do not justify loading Bouncy Castle at every start. The key is P-256, as RSA's takes far longer to make.
 */
final class SelfSigned {
    private static final int INTEGER = 0x02;
    private static final int BIT_STRING = 0x03;
    private static final int OCTET_STRING = 0x04;
    private static final int OID = 0x06;
    private static final int UTC_TIME = 0x17;
    private static final int GENERALIZED_TIME = 0x18;
    private static final int SEQUENCE = 0x30;
    private static final int DNS_NAME = 0x82;
    private static final int IP_ADDRESS = 0x87;
    private static final int VERSION = 0xA0;
    private static final int EXTENSIONS = 0xA3;

    private static final byte[] ECDSA_WITH_SHA256 = der(SEQUENCE, der(OID, hex("2a8648ce3d040302")));
    private static final byte[] SUBJECT_ALT_NAME = der(OID, hex("551d11"));
    private static final byte[] V3 = der(VERSION, der(INTEGER, hex("02")));
    // The key dies with the process, so the certificate needs no end of its own (section 4.1.2.5).
    private static final byte[] ALWAYS_VALID =
            der(SEQUENCE, der(UTC_TIME, ascii("200101000000Z")), der(GENERALIZED_TIME, ascii("99991231235959Z")));

    private SelfSigned() {}

    static TlsIdentity identity(DomainName hostname) {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
            generator.initialize(new ECGenParameterSpec("secp256r1"));
            KeyPair keys = generator.generateKeyPair();

            byte[] fields = fields(hostname, keys);
            Signature signature = Signature.getInstance("SHA256withECDSA");
            signature.initSign(keys.getPrivate());
            signature.update(fields);
            byte[] signed = der(SEQUENCE, fields, ECDSA_WITH_SHA256, der(BIT_STRING, hex("00"), signature.sign()));

            X509Certificate certificate = (X509Certificate)
                    CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(signed));
            return new TlsIdentity(keys.getPrivate(), List.of(certificate));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This JVM cannot make a P-256 certificate", e);
        }
    }

    private static byte[] fields(DomainName hostname, KeyPair keys) {
        byte[] serial =
                der(INTEGER, new BigInteger(127, new SecureRandom()).setBit(126).toByteArray());
        byte[] name = new X500Principal("CN=Mailyard self-signed").getEncoded();
        byte[] alternativeNames = der(
                SEQUENCE,
                der(DNS_NAME, ascii(hostname.ascii())),
                der(DNS_NAME, ascii("localhost")),
                der(IP_ADDRESS, hex("7f000001")),
                der(IP_ADDRESS, hex("00".repeat(15) + "01")));
        byte[] extensions =
                der(EXTENSIONS, der(SEQUENCE, der(SEQUENCE, SUBJECT_ALT_NAME, der(OCTET_STRING, alternativeNames))));
        byte[] publicKey = keys.getPublic().getEncoded();
        return der(SEQUENCE, V3, serial, ECDSA_WITH_SHA256, name, ALWAYS_VALID, name, publicKey, extensions);
    }

    /** A tag, a length in its shortest form, and the parts. Nothing here reaches 64 KiB. */
    private static byte[] der(int tag, byte[]... parts) {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        for (byte[] part : parts) {
            content.writeBytes(part);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (content.size() > 0xFF) {
            out.write(0x82);
            out.write(content.size() >> 8);
        } else if (content.size() > 0x7F) {
            out.write(0x81);
        }
        out.write(content.size());
        out.writeBytes(content.toByteArray());
        return out.toByteArray();
    }

    private static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits);
    }

    private static byte[] ascii(String text) {
        return text.getBytes(US_ASCII);
    }
}
