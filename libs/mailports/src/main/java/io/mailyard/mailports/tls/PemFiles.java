package io.mailyard.mailports.tls;

import static io.mailyard.mailports.tls.TlsSettings.CERT;
import static io.mailyard.mailports.tls.TlsSettings.KEY;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mailyard.settings.BadSetting;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.PemKeyCertOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Signature;
import java.util.List;
import javax.net.ssl.X509KeyManager;

/** Reads a certificate chain and its key. Vert.x does the parsing; given values, not paths, it needs no instance. */
final class PemFiles {
    private PemFiles() {}

    static TlsIdentity read(Path certFile, Path keyFile) {
        Buffer chain = contentOf(CERT, certFile);
        Buffer key = contentOf(KEY, keyFile);
        if (!chain.toString().contains("-----BEGIN CERTIFICATE-----")) {
            throw new BadSetting(CERT, certFile + " holds no certificate in PEM form.");
        }
        TlsIdentity identity;
        try {
            identity = parse(chain, key);
        } catch (Exception e) {
            throw new BadSetting(
                    KEY,
                    keyFile + " holds no unencrypted RSA or EC key in PEM form for " + certFile
                            + ", or one of the two files is damaged.");
        }
        // Otherwise the server would start, and fail every handshake.
        if (!isPair(identity)) {
            throw new BadSetting(KEY, keyFile + " is not the key of the first certificate in " + certFile + ".");
        }
        return identity;
    }

    private static Buffer contentOf(String setting, Path file) {
        try {
            return Buffer.buffer(Files.readString(file, ISO_8859_1).replace("\r\n", "\n"));
        } catch (IOException e) {
            throw new BadSetting(setting, file + " is missing or cannot be read.");
        }
    }

    private static TlsIdentity parse(Buffer chain, Buffer key) throws Exception {
        X509KeyManager keys = (X509KeyManager) new PemKeyCertOptions()
                .addCertValue(chain)
                .addKeyValue(key)
                .getKeyManagerFactory(null)
                .getKeyManagers()[0];
        String rsa = keys.chooseServerAlias("RSA", null, null);
        String alias = rsa != null ? rsa : keys.chooseServerAlias("EC", null, null);
        return new TlsIdentity(keys.getPrivateKey(alias), List.of(keys.getCertificateChain(alias)));
    }

    private static boolean isPair(TlsIdentity identity) {
        try {
            Signature signature = Signature.getInstance(
                    identity.key().getAlgorithm().equals("RSA") ? "SHA256withRSA" : "SHA256withECDSA");
            signature.initSign(identity.key());
            byte[] signed = signature.sign();
            signature.initVerify(identity.chain().get(0).getPublicKey());
            return signature.verify(signed);
        } catch (GeneralSecurityException e) {
            return false;
        }
    }
}
