package io.mailyard.tests.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Ports;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** A real Kubernetes API server on loopback. It has no nodes and no controllers, so nothing runs. */
final class ApiServer implements AutoCloseable {
    private final Deque<Process> running = new ArrayDeque<>();
    private final Path folder;

    ApiServer(Path folder) {
        List.of("etcd", "kube-apiserver", "kubectl", "helm", "openssl").forEach(Programs::need);
        this.folder = folder;
    }

    void start() throws IOException {
        String token = UUID.randomUUID().toString();
        Files.writeString(folder.resolve("tokens.csv"), token + ",admin,1,system:masters\n");
        run("openssl genrsa -out " + folder.resolve("accounts.key"));
        int[] ports = {Ports.free(), Ports.free(), Ports.free()};
        String etcd = "http://127.0.0.1:" + ports[0];
        String peer = "http://127.0.0.1:" + ports[1];
        start(
                "etcd --data-dir etcd --listen-client-urls %1$s --advertise-client-urls %1$s --listen-peer-urls %2$s --initial-advertise-peer-urls %2$s --initial-cluster default=%2$s"
                        .formatted(etcd, peer));
        start("kube-apiserver --etcd-servers " + etcd + " --secure-port " + ports[2]
                + " --bind-address 127.0.0.1 --advertise-address 127.0.0.1 --endpoint-reconciler-type none"
                + " --cert-dir certs --token-auth-file tokens.csv --service-cluster-ip-range 10.0.0.0/24"
                + " --service-account-issuer mailyard --service-account-key-file accounts.key"
                + " --service-account-signing-key-file accounts.key --disable-admission-plugins ServiceAccount");
        Files.writeString(folder.resolve("kubeconfig"), """
                {apiVersion: v1, kind: Config, current-context: test,
                 clusters: [{name: test, cluster: {server: "https://127.0.0.1:%d", certificate-authority: certs/apiserver.crt}}],
                 users: [{name: test, user: {token: %s}}],
                 contexts: [{name: test, context: {cluster: test, user: test}}]}""".formatted(ports[2], token));
        Files.setPosixFilePermissions(folder.resolve("kubeconfig"), PosixFilePermissions.fromString("rw-------"));
        await().atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofSeconds(1))
                .untilAsserted(() -> run("kubectl get --raw /readyz"));
    }

    /** Runs a shell command in the checkout, which must succeed with no warning. Gives its output. */
    String run(String script) {
        var command = new ProcessBuilder("bash", "-euo", "pipefail", "-c", script).directory(Project.ROOT.toFile());
        command.environment()
                .putAll(Map.of("KUBECONFIG", folder.resolve("kubeconfig").toString(), "HOME", folder.toString()));
        var result = Programs.run(command);
        assertThat(result.status()).as(result.output()).isZero();
        assertThat(result.output()).doesNotContainIgnoringCase("warning");
        return result.output();
    }

    /** One that refuses, or warns of, all that the restricted Pod Security level forbids. */
    void makeNamespace(String name) {
        run(
                "kubectl create namespace %1$s; kubectl label namespace %1$s pod-security.kubernetes.io/{enforce,warn}=restricted"
                        .formatted(name));
    }

    @Override
    public void close() {
        running.forEach(process -> process.destroyForcibly().onExit().join());
    }

    private void start(String line) throws IOException {
        String[] words = line.split(" ", -1);
        running.push(new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(words[0] + ".log").toFile())
                .start());
    }
}
