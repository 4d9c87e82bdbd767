package io.mailyard.tests.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.ContainerPort;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.PersistentVolumeClaim;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.ServiceAccount;
import io.fabric8.kubernetes.api.model.ServicePort;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscaler;
import io.fabric8.kubernetes.api.model.gatewayapi.v1.HTTPRoute;
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The faults that a cluster would show only once the manifests were applied. */
class ManifestsIT {
    static Overlay trial;
    static Overlay testMode;
    static Overlay production;
    static Overlay trialChart;
    static Overlay testModeChart;
    static Overlay productionChart;

    @BeforeAll
    static void render(@TempDir Path folder) throws IOException {
        trial = Overlay.render("trial", folder);
        testMode = Overlay.render("test", folder);
        production = Overlay.render("production", folder);
        trialChart = Overlay.chart("--set", "testMode=true");
        testModeChart = Overlay.chart("--set", "mode=split,testMode=true");
        productionChart = Overlay.chart("--values", "k8s/chart/examples/production.yaml");
    }

    @Test
    void aMisspeltFieldWouldBeFound() {
        String yaml = "{apiVersion: apps/v1, kind: Deployment, spec: {template: {spec: {enableServiceLink: false}}}}";

        assertThatThrownBy(() -> Overlay.parse(yaml)).hasMessageContaining("enableServiceLink");
    }

    @Test
    void everyServiceRunsUnprivilegedAndIsProbed() {
        for (Overlay overlay : List.of(trial, production, productionChart)) {
            for (String service : Containers.SERVICES) {
                var spec = overlay.one(Deployment.class, service).getSpec();
                var pod = spec.getTemplate().getSpec();
                Container container = pod.getContainers().get(0);

                assertThat(overlay.pods(spec.getSelector().getMatchLabels())).containsExactly(spec.getTemplate());
                assertThat(pod.getEnableServiceLinks()).isFalse();
                assertThat(pod.getSecurityContext().getRunAsNonRoot()).isTrue();
                assertThat(container.getImage()).contains("mailyard/" + service + ":");
                assertThat(container.getSecurityContext().getReadOnlyRootFilesystem())
                        .isTrue();
                assertThat(List.of(
                                container.getStartupProbe(),
                                container.getLivenessProbe(),
                                container.getReadinessProbe()))
                        .allMatch(probe -> portNames(container)
                                .contains(probe.getHttpGet().getPort().getStrVal()));
            }
        }
    }

    @Test
    void everyPortOfAServiceLeadsToOneKindOfPodAndIsLetThrough() {
        for (Overlay overlay : List.of(trial, testMode, production, trialChart, testModeChart, productionChart)) {
            for (Service service : overlay.all(Service.class)) {
                Map<String, String> selector = service.getSpec().getSelector();
                for (ServicePort port : service.getSpec().getPorts()) {
                    assertThat(overlay.containers(selector))
                            .flatExtracting(Container::getPorts)
                            .filteredOn(target ->
                                    target.getName().equals(port.getTargetPort().getStrVal()))
                            // Every service has a management port.
                            .hasSize(port.getName().equals("management") ? Containers.SERVICES.size() : 1)
                            .allSatisfy(target ->
                                    assertThat(admitted(overlay, selector)).contains(target.getContainerPort()));
                }
            }
        }
    }

    @Test
    void everyVariableIsASettingAndEverySecretIsInTheManual() {
        for (Overlay overlay : List.of(trial, production)) {
            Map<String, String> secret = Manual.secretOf(overlay.name());
            overlay.containers(Map.of())
                    .forEach(container ->
                            assertThat(overlay.variablesOf(container, secret)).isNotEmpty());
            for (String service : Containers.SERVICES) {
                assertThat(overlay.variablesOf(service, secret).keySet())
                        .allMatch(Manual::hasSetting)
                        .doesNotContain("MAILYARD_INSTANCE");
            }
        }
    }

    @Test
    void everyVolumeHasASource() {
        trial.pods(Map.of()).stream()
                .flatMap(pod -> pod.getSpec().getVolumes().stream())
                .filter(volume -> volume.getEmptyDir() == null)
                .forEach(volume -> trial.one(
                        PersistentVolumeClaim.class,
                        volume.getPersistentVolumeClaim().getClaimName()));
        assertThat(production.pods(Map.of()))
                .flatExtracting(pod -> pod.getSpec().getVolumes())
                .filteredOn(volume -> volume.getEmptyDir() == null)
                .extracting(volume -> volume.getSecret() != null
                        ? "create secret tls " + volume.getSecret().getSecretName() + " "
                        : "create configmap " + volume.getConfigMap().getName() + " ")
                .allMatch(Manual.on("production")::contains);
    }

    @Test
    void callersSeeEveryReplicaOfAGrpcService() {
        production.variablesOf("gateway", Manual.secretOf("production")).forEach((name, address) -> {
            if (name.startsWith("MAILYARD_RPC_")) {
                var peer =
                        production.one(Service.class, address.split(":", 2)[0]).getSpec();
                assertThat(peer.getClusterIP()).isEqualTo("None");
                assertThat(address).endsWith(":" + peer.getPorts().get(0).getPort());
            }
        });
    }

    @Test
    void inProductionEveryServiceScalesAndOutlivesADrain() {
        for (String service : Containers.SERVICES) {
            var scaler = production.one(HorizontalPodAutoscaler.class, service).getSpec();
            var deployment = production
                    .one(Deployment.class, scaler.getScaleTargetRef().getName())
                    .getSpec();

            assertThat(scaler.getMinReplicas()).isGreaterThan(1);
            assertThat(deployment.getReplicas()).isNull();
            assertThat(production
                            .one(PodDisruptionBudget.class, service)
                            .getSpec()
                            .getSelector())
                    .isEqualTo(deployment.getSelector());
        }
    }

    @Test
    void theIngressLeadsToTheGatewaysPublicPort() {
        var backend = production
                .one(Ingress.class, "gateway")
                .getSpec()
                .getRules()
                .get(0)
                .getHttp()
                .getPaths()
                .get(0)
                .getBackend()
                .getService();

        assertThat(production.one(Service.class, backend.getName()).getSpec().getPorts())
                .extracting(ServicePort::getName)
                .containsExactly(backend.getPort().getName());
    }

    @Test
    void theGatewayApiOverlayHasTheChartsRouteInPlaceOfTheIngress(@TempDir Path folder) throws IOException {
        Overlay overlay = Overlay.render("gateway-api", folder);
        var route = overlay.one(HTTPRoute.class, "gateway").getSpec();

        assertThat(route)
                .isEqualTo(productionChart.one(HTTPRoute.class, "gateway").getSpec());
        assertThat(route.getRules().get(0).getTimeouts().getRequest()).isEqualTo("0s");
        assertThat(overlay.all(Ingress.class)).isEmpty();
        assertThat(overlay.all(Deployment.class)).isEqualTo(production.all(Deployment.class));
    }

    /** A readiness gate waits for a pod to answer on every port of each Service that selects it. */
    @Test
    void eachLoadBalancerLeadsToOneDeploymentAndTheManualTurnsGatesOn() {
        for (Overlay overlay : List.of(production, productionChart)) {
            assertThat(overlay.all(Service.class))
                    .map(Service::getSpec)
                    .filteredOn(service -> "LoadBalancer".equals(service.getType()))
                    .allSatisfy(service ->
                            assertThat(overlay.pods(service.getSelector())).hasSize(1))
                    .flatMap(service -> service.getPorts().stream()
                            .map(ServicePort::getPort)
                            .toList())
                    .containsExactlyInAnyOrder(25, 587, 143, 993);
        }
        assertThat(Manual.on("production")).contains("elbv2.k8s.aws/pod-readiness-gate-inject=enabled");
    }

    @Test
    void s3NeedsNoKeys() {
        Map<String, String> secret = Manual.secretOf("production");
        secret.keySet().removeIf(key -> key.startsWith("s3-"));

        assertThat(production.variablesOf("mailbox", secret)).doesNotContainKey("MAILYARD_S3_ACCESS_KEY");
        assertThat(production.pods(Map.of()))
                .allSatisfy(pod ->
                        production.one(ServiceAccount.class, pod.getSpec().getServiceAccountName()));
    }

    @Test
    void theAdvisedConnectionsCoverARolloutAtFullScale() {
        List<String> owners = List.of("auth", "delivery", "domains", "mailbox");
        int pods = owners.stream()
                .mapToInt(name -> production
                        .one(HorizontalPodAutoscaler.class, name)
                        .getSpec()
                        .getMaxReplicas())
                .sum();
        // A pod that is stopping counts toward no surge, so all the old ones can overlap all the new ones.
        int needed = 2 * pods * (16 + 1) + owners.size() * 3 + 3;

        assertThat(Manual.on("production"))
                .contains("Allow " + (needed + 49) / 50 * 50 + " connections", pods + " pods");
    }

    @Test
    void theChartsPodsAreThoseOfTheOverlays() {
        Map<String, String> secret = Manual.secretOf("trial");
        for (String service : Containers.SERVICES) {
            assertThat(testModeChart
                            .one(Deployment.class, service)
                            .getSpec()
                            .getTemplate()
                            .getSpec())
                    .usingRecursiveComparison()
                    .ignoringCollectionOrder()
                    .ignoringFields("containers.envFrom")
                    .isEqualTo(testMode.one(Deployment.class, service)
                            .getSpec()
                            .getTemplate()
                            .getSpec());
            assertThat(testModeChart.variablesOf(service, secret)).isEqualTo(testMode.variablesOf(service, secret));
        }
    }

    @Test
    void theProductionChartSetsOnlySettingsAndReadsOnlyTheManualsSecret() {
        for (String service : Containers.SERVICES) {
            assertThat(productionChart
                            .variablesOf(service, Manual.secretOf("production"))
                            .keySet())
                    .allMatch(Manual::hasSetting)
                    .contains("MAILYARD_KAFKA_PASSWORD", "MAILYARD_S3_SECRET_KEY");
        }
        assertThat(productionChart.objects())
                .extracting(HasMetadata::getKind)
                .contains(
                        "HTTPRoute",
                        "ServiceMonitor",
                        "PrometheusRule",
                        "HorizontalPodAutoscaler",
                        "PodDisruptionBudget")
                .doesNotContain("Secret", "StatefulSet", "PersistentVolumeClaim");
    }

    @Test
    void aSettingIsWrittenAsItWasTyped() throws IOException {
        Overlay chart = Overlay.chart(
                "--set-json", "settings={\"MAILYARD_PLANS_PRO_OPS\": 2000000, \"MAILYARD_HOSTNAME\": \"a: 'b'\"}");

        assertThat(chart.variablesOf("standalone", chart.secret()))
                .containsEntry("MAILYARD_PLANS_PRO_OPS", "2000000")
                .containsEntry("MAILYARD_HOSTNAME", "a: 'b'");
    }

    @ParameterizedTest
    @CsvSource({
        "testmode=true, testmode",
        "settings.HOSTNAME=mx.test, HOSTNAME",
        "replicas=2, needs mode: split",
        "postgres.user=other, set postgres.url",
        "image.tags.gatway=1, gatway",
        "redis.external=true, needs existingSecret",
        "postgres.ca=ca.pem, set caConfigMap",
        "http.ingress.enabled=true, needs http.host"
    })
    void aValueThatCannotWorkIsNamed(String value, String words) {
        var result = Overlay.template("--set", value);

        assertThat(result.status()).isNotZero();
        assertThat(result.output()).contains(words);
    }

    private static List<String> portNames(Container container) {
        return container.getPorts().stream().map(ContainerPort::getName).toList();
    }

    private static List<Integer> admitted(Overlay overlay, Map<String, String> selector) {
        return overlay.all(NetworkPolicy.class).stream()
                .map(NetworkPolicy::getSpec)
                .filter(policy ->
                        overlay.pods(policy.getPodSelector().getMatchLabels()).containsAll(overlay.pods(selector)))
                .flatMap(policy -> policy.getIngress().stream())
                .flatMap(rule -> rule.getPorts().stream())
                .map(port -> port.getPort().getIntVal())
                .toList();
    }
}
