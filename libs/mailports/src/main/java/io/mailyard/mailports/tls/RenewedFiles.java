package io.mailyard.mailports.tls;

import io.mailyard.settings.BadSetting;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** The identity in a certificate's and a key's file, read again when either has changed. */
final class RenewedFiles implements Supplier<TlsIdentity> {
    private static final Logger LOG = Logger.getLogger(RenewedFiles.class);

    private final Path cert;
    private final Path key;
    private List<Long> readAt;
    private TlsIdentity identity;

    RenewedFiles(Path cert, Path key) {
        this.cert = cert;
        this.key = key;
        this.readAt = changedAt();
        this.identity = PemFiles.read(cert, key);
    }

    @Override
    public synchronized TlsIdentity get() {
        List<Long> now = changedAt();
        if (!now.equals(readAt)) {
            readAt = now;
            try {
                identity = PemFiles.read(cert, key);
                LOG.infof(
                        "Now serving the certificate that expires on %s",
                        identity.chain().get(0).getNotAfter().toInstant());
            } catch (BadSetting halfRenewed) {
                LOG.warnf("The earlier certificate is still served. %s", halfRenewed.getMessage());
            }
        }
        return identity;
    }

    // Through symbolic links, which is how Kubernetes and Certbot swap the files.
    private List<Long> changedAt() {
        return Stream.of(cert.toFile(), key.toFile())
                .flatMap(file -> Stream.of(file.lastModified(), file.length()))
                .toList();
    }
}
