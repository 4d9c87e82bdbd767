package io.mailyard.tests.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.tests.rig.OnReplicas;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The overlays and the chart, as a real API server judges them. */
@OnReplicas
class ApiServerIT {
    @TempDir
    static Path folder;

    static ApiServer cluster;

    @BeforeAll
    static void start() throws IOException {
        cluster = new ApiServer(folder);
        cluster.start();
        cluster.makeNamespace("mailyard");
    }

    @AfterAll
    static void stop() {
        if (cluster != null) {
            cluster.close();
        }
    }

    @Test
    void aPodThatIsNotRestrictedWouldBeNoticed() {
        assertThatThrownBy(() -> cluster.run("kubectl -n mailyard create deployment root --image=any --dry-run=server"))
                .hasMessageContaining("would violate PodSecurity");
    }

    @ParameterizedTest
    @ValueSource(strings = {"trial", "test", "production"})
    void anOverlayIsAdmitted(String overlay) {
        assertThat(cluster.run("kubectl apply --dry-run=server -k k8s/" + overlay))
                .contains("deployment.apps/gateway created");
    }

    /** With the pod of helm test, and without the kinds that need a CRD. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "--set testMode=true,serviceAccount.annotations.role=mail,caConfigMap=ca,trustedCa=ours.pem",
                "--set mode=split,replicas=2,testMode=true,networkPolicies.enabled=false",
                "--set mail.loadBalancer.enabled=true,mail.loadBalancer.proxyNetworks={10.0.0.0/24},existingSecret=mine",
                "--values k8s/chart/examples/production.yaml --set monitoring.serviceMonitor=false,monitoring.alerts=false"
                        + " --set http.ingress.enabled=true,http.ingress.tlsSecret=tls --set-json http.route.parentRefs=[]"
            })
    void aVariantOfTheChartIsAdmitted(String flags) {
        assertThat(cluster.run("helm template mailyard k8s/chart " + flags
                        + " | kubectl -n mailyard apply --dry-run=server -f -"))
                .contains("service/gateway created", "pod/mailyard-test created");
    }

    @Test
    void theSecretsOutlastAnUpgradeARollbackAndAnUninstall() {
        cluster.makeNamespace("release");
        String secrets = "kubectl -n release get secret mailyard -o jsonpath={.data}";
        String deployments = "kubectl -n release get deployments -o name";
        assertThat(cluster.run("helm -n release install mailyard k8s/chart")).contains("helm test -n release mailyard");
        String first = cluster.run(secrets);
        assertThat(first).contains("secret-key", "admin-token");

        cluster.run("helm -n release upgrade mailyard k8s/chart --set mode=split");
        assertThat(cluster.run(deployments).lines()).hasSameSizeAs(Containers.SERVICES);
        assertThat(cluster.run(secrets)).isEqualTo(first);

        cluster.run("helm -n release rollback mailyard");
        assertThat(cluster.run(deployments).lines()).containsExactly("deployment.apps/standalone");
        assertThat(cluster.run(secrets)).isEqualTo(first);

        cluster.run("helm -n release uninstall mailyard && helm -n release install mailyard k8s/chart");
        assertThat(cluster.run(secrets)).isEqualTo(first);
    }
}
