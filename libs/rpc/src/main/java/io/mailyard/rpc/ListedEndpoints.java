package io.mailyard.rpc;

import io.grpc.EquivalentAddressGroup;
import io.grpc.NameResolver;
import io.grpc.NameResolverProvider;
import io.grpc.StatusOr;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves a fixed list of replicas, for where no DNS name stands for them all, as under the launcher. */
final class ListedEndpoints extends NameResolverProvider {
    private static final String SCHEME = "listed";

    static String target(List<String> endpoints) {
        return SCHEME + ":///" + URLEncoder.encode(String.join(",", endpoints), StandardCharsets.UTF_8);
    }

    @Override
    public @Nullable NameResolver newNameResolver(URI target, NameResolver.Args args) {
        if (!SCHEME.equals(target.getScheme())) {
            return null;
        }
        List<EquivalentAddressGroup> replicas = Arrays.stream(
                        target.getPath().substring(1).split(",", -1))
                .map(endpoint -> URI.create("//" + endpoint))
                .map(uri -> new EquivalentAddressGroup(new InetSocketAddress(uri.getHost(), uri.getPort())))
                .toList();
        return new NameResolver() {
            @Override
            public String getServiceAuthority() {
                return "mailyard";
            }

            @Override
            public void start(Listener2 listener) {
                listener.onResult(ResolutionResult.newBuilder()
                        .setAddressesOrError(StatusOr.fromValue(replicas))
                        .build());
            }

            @Override
            public void shutdown() {}
        };
    }

    @Override
    public String getDefaultScheme() {
        return SCHEME;
    }

    @Override
    protected boolean isAvailable() {
        return true;
    }

    @Override
    protected int priority() {
        return 0;
    }
}
