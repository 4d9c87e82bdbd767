package io.mailyard.mailports.tls;

import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509ExtendedKeyManager;
import org.jspecify.annotations.Nullable;

/** Gives each handshake of a mail port the identity that holds at that moment. */
public final class ServerKeys extends X509ExtendedKeyManager {
    /** A handshake asks for the key and the chain apart, by a name. The identities are few: one for each renewal. */
    private final List<TlsIdentity> byName = new CopyOnWriteArrayList<>();

    private final Supplier<TlsIdentity> current;

    ServerKeys(Supplier<TlsIdentity> current) {
        this.current = current;
    }

    public TlsIdentity identity() {
        return current.get();
    }

    /** For the server's side, with the JDK's choice of protocols and ciphers. */
    public SSLContext newContext() {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            // No client is asked for a certificate, so the system's authorities need not be loaded.
            context.init(new KeyManager[] {this}, new TrustManager[0], null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This JVM cannot serve TLS", e);
        }
    }

    @Override
    public @Nullable String chooseServerAlias(String keyType, Principal[] issuers, Socket socket) {
        return nameOfCurrent(keyType);
    }

    @Override
    public @Nullable String chooseEngineServerAlias(String keyType, Principal[] issuers, SSLEngine engine) {
        return nameOfCurrent(keyType);
    }

    @Override
    public String[] getServerAliases(String keyType, Principal[] issuers) {
        return Stream.ofNullable(nameOfCurrent(keyType)).toArray(String[]::new);
    }

    @Override
    public X509Certificate[] getCertificateChain(String name) {
        return byName.get(Integer.parseInt(name)).chain().toArray(X509Certificate[]::new);
    }

    @Override
    public PrivateKey getPrivateKey(String name) {
        return byName.get(Integer.parseInt(name)).key();
    }

    @Override
    public String[] getClientAliases(String keyType, Principal[] issuers) {
        return new String[0];
    }

    @Override
    public @Nullable String chooseClientAlias(String[] keyTypes, Principal[] issuers, Socket socket) {
        return null;
    }

    private synchronized @Nullable String nameOfCurrent(String keyType) {
        TlsIdentity identity = current.get();
        if (!byName.contains(identity)) {
            byName.add(identity);
        }
        return identity.key().getAlgorithm().equals(keyType) ? Integer.toString(byName.indexOf(identity)) : null;
    }
}
